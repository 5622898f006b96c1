package dev.quintet.cli.lab;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.peer.Report;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.subscriber.SubscriberRange;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.peer.terminal.SimTerminal;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.radius.RadiusSettings;
import dev.quintet.service.config.Inputs;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.FileSystemUtils;

/** The demo's scenes. Each is checked, so the demo is a self-test too. */
final class Demo {
    private static final SubscriberRange SAMPLES = SubscriberRange.SAMPLES;
    private static final Sqn FAR_AHEAD = new Sqn(0x0b604a81eca8L);

    /** Records the server's outcome of the last conversation. */
    @Configuration(proxyBeanMethods = false)
    static class LastOutcome implements Outcome.Listener {
        private volatile Optional<Failure> last = Optional.empty();

        @Override
        public void on(Outcome outcome) {
            last = outcome.failure();
        }
    }

    private record Device(OpenCard open, EapMethod method) {}

    private final PrintWriter out;
    private final Nas nas;
    private final LastOutcome witness;
    private int scenes;
    private int surprises;

    private Demo(PrintWriter out, Nas nas, LastOutcome witness) {
        this.out = out;
        this.nas = nas;
        this.witness = witness;
    }

    static Exit run(PrintWriter out) throws IOException {
        Path folder = Files.createTempDirectory("quintet-demo");
        // These handlers run after the lab has stopped, on an interrupt too.
        SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(folder.toFile()));
        List<String> settings = List.of(
                "--quintet.data=" + folder,
                "--quintet.radius.port=0",
                "--quintet.accounting.port=0",
                "--quintet.gsup.port=0",
                "--quintet.http.port=0",
                "--logging.level.dev.quintet=warn");
        Inputs inputs = Inputs.of(Inputs.flags(settings), Optional.empty()).isolated();
        SharedSecret secret = SharedSecret.parse(RadiusSettings.LAB_SECRET).orThrow(IllegalStateException::new);
        try (Services lab = Services.start(Role.LAB, inputs, LastOutcome.class);
                RadiusTransport transport = new RadiusTransport(
                        Services.reachable(lab.radius().get(0)), secret, Duration.ofSeconds(10), Randomness.secure())) {
            return new Demo(out, new Nas(transport), lab.context().getBean(LastOutcome.class)).play();
        }
    }

    private Exit play() {
        for (EapMethod method : EapMethod.values()) {
            Device device = device(method, SAMPLES.keys(), Sqn.ZERO);
            scene(
                    "full authentication",
                    device,
                    seen -> seen.isAccepted() && seen.identity().imsi().isPresent());
            device.open().identities().forgetReauth(method);
            scene(
                    "full authentication by pseudonym",
                    device,
                    seen -> seen.isAccepted() && seen.identity().kind().equals(Optional.of(IdentityKind.PSEUDONYM)));
            scene("fast re-authentication", device, seen -> seen.isAccepted() && seen.isFast());
        }
        scene(
                "resynchronisation of a card that is ahead of the HLR",
                device(EapMethod.AKA, SAMPLES.keys(), FAR_AHEAD),
                seen -> seen.isAccepted() && seen.wasResynchronised());
        Milenage wrongKey = new Milenage(
                new Secret(Octets.zeros(Milenage.KEY_SIZE)), SAMPLES.keys().opc());
        scene(
                "rejection of a card with the wrong key",
                device(EapMethod.AKA, wrongKey, Sqn.ZERO),
                seen -> seen.verdict() instanceof Verdict.Failed
                        && witness.last.map(Failure::cause).equals(Optional.of(Cause.NETWORK_AUTH_REJECTED)));
        out.println(
                surprises == 0
                        ? "All " + scenes + " went as they should. For a lab that stays, run 'quintet lab'."
                        : surprises + " of " + scenes + " did not go as they should.");
        return surprises == 0 ? Exit.OK : Exit.FAILED;
    }

    private static Device device(EapMethod method, Milenage keys, Sqn sqn) {
        return new Device(OpenCard.of(CardProfile.of(SAMPLES.first(), keys, sqn)), method);
    }

    private void scene(String title, Device device, Predicate<Authentication> expected) {
        out.println(++scenes + ". " + device.method().title() + ": " + title);
        out.println();
        SimTerminal sim = SimTerminal.open(device.open().card(), Dialect.UICC, Optional.empty());
        PeerSettings settings = PeerSettings.of(List.of(device.method()), sim.imsi(), sim.realm());
        Authentication seen = nas.authenticate(
                Supplicant.of(new EapPeer(settings, sim, device.open().identities(), Randomness.secure())));
        Report.print(out, seen, AttributeDictionary.builtIn());
        witness.last.ifPresent(
                failure -> out.println("The server's side (" + failure.cause().id() + "): " + failure.explanation()));
        if (!expected.test(seen)) {
            surprises++;
            out.println("That is not what should have happened.");
        }
        out.println();
    }
}
