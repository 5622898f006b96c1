package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.cli.card.OpenCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.peer.terminal.SimTerminal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Our peer inside the test's own process, with a software card that lasts from one authentication to the next. */
public final class Phone {
    public static final Milenage KEYS = new Milenage(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC));

    public final String imsi;
    public final PeerMemory.Store memory = PeerMemory.Store.inProcess();
    public PeerSettings settings;

    /** What becomes of the card's answers. */
    public UnaryOperator<SimCard.AkaAnswer> cardFault = answer -> answer;

    /** What becomes of the peer's responses. */
    public UnaryOperator<EapPacket> responseFault = response -> response;

    /** Hears each AKA challenge before the card does. */
    public Consumer<Rand> onRand = rand -> {};

    /** What its NAS adds to each request, such as {@code Called-Station-Id = Lab}. */
    public List<String> attributes = List.of();

    public Duration patience = Duration.ofSeconds(30);

    final SimCard card;

    public Phone(String imsi, EapMethod... methods) {
        this(imsi, KEYS, Sqn.ZERO, methods);
    }

    public Phone(String imsi, Milenage keys, Sqn sqn, EapMethod... methods) {
        this(imsi, Credentials.of(keys), sqn, methods);
    }

    public Phone(String imsi, Credentials keys, Sqn sqn, EapMethod... methods) {
        this.imsi = imsi;
        SimTerminal sim = SimTerminal.open(
                OpenCard.of(CardProfile.of(new Imsi(imsi), keys, sqn)).card(), Dialect.UICC, Optional.empty());
        settings = PeerSettings.of(List.of(methods), sim.imsi(), sim.realm());
        card = new SimCard() {
            @Override
            public Triplet runGsm(Rand rand) {
                return sim.runGsm(rand);
            }

            @Override
            public AkaAnswer runAka(Rand rand, Autn autn) {
                onRand.accept(rand);
                return cardFault.apply(sim.runAka(rand, autn));
            }
        };
    }

    /** One conversation's peer. */
    public Supplicant supplicant() {
        EapPeer peer = new EapPeer(settings, card, memory, Randomness.secure());
        return new Supplicant() {
            @Override
            public PeerStep receive(Octets eap) {
                PeerStep step = peer.receive(eap);
                return step instanceof PeerStep.Respond respond
                        ? new PeerStep.Respond(responseFault.apply(respond.packet()))
                        : step;
            }

            @Override
            public Optional<PeerFailure> failure() {
                return peer.failure();
            }
        };
    }

    public Authentication authenticate(Service server) {
        return authenticate(server, supplicant());
    }

    /** Another supplicant, behind this phone's NAS. */
    public Authentication authenticate(Service server, Supplicant supplicant) {
        return authenticate(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.radiusPort), supplicant);
    }

    public Authentication authenticate(InetSocketAddress server) {
        return authenticate(server, supplicant());
    }

    private Authentication authenticate(InetSocketAddress server, Supplicant supplicant) {
        return Scratch.unchecked(() -> {
            try (RadiusTransport transport =
                    new RadiusTransport(server, RawNas.secret(Cli.SECRET), patience, Randomness.secure())) {
                return new Nas(transport, RawNas.attributes(attributes)).authenticate(supplicant);
            }
        });
    }

    public Authentication accepted(Service server) {
        Authentication authentication = authenticate(server);
        assertThat(authentication.verdict()).isEqualTo(new Verdict.Accepted());
        return authentication;
    }

    /** Makes the next authentication a full one. */
    public Phone forgetReauth() {
        settings.methods().forEach(memory::forgetReauth);
        return this;
    }
}
