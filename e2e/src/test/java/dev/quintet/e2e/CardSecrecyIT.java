package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.peer.terminal.Pin;
import dev.quintet.peer.terminal.SimTerminal;
import dev.quintet.peer.terminal.UiccEapTerminal;
import dev.quintet.peer.terminal.WlanSimTerminal;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records every byte that crosses a card's interface, and looks in it for the keys that must stay inside. */
class CardSecrecyIT {
    private static final Pin NO_PIN = new Pin(Optional.empty(), false);

    private final Service lab = Service.sharedLab();
    private final Imsi imsi = new Imsi(lab.newSubscriber());
    private final CardMemory memory = CardMemory.inProcess(CardProfile.of(imsi, Phone.KEYS, Sqn.ZERO));
    private final List<Octets> recorded = new ArrayList<>();
    private final List<Secret> secrets = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"wlan-sim, SIM", "uicc-eap, SIM", "uicc-eap, AKA", "uicc-eap, AKA_PRIME"})
    void noKeyButTheSessionKeysLeavesAWlanApplication(String via, EapMethod method) throws Exception {
        memory.write(Map.of(Entry.EAP_EDITION, "published"));
        ApduChannel card = recorder();
        for (int run = 0; run < 2; run++) {
            Supplicant peer = via.equals("wlan-sim")
                    ? WlanSimTerminal.open(card, Octets.fromHex(WlanSimCodings.DEFAULT_AID), NO_PIN)
                            .handler(Optional.empty(), false)
                    : UiccEapTerminal.open(card, List.of(method), NO_PIN).conversation(Optional.empty());
            assertThat(authenticate(peer).isFast()).isEqualTo(run == 1);
        }
        readEveryFile(card);
        MethodKeys keys = StoredIdentities.open(memory, via)
                .load(method)
                .reauth()
                .orElseThrow()
                .keys();
        secrets.addAll(List.of(keys.kEncr(), keys.kAut(), keys.reauthKey(), Phone.KEYS.k(), Phone.KEYS.opc()));
        assertThat(secrets).hasSizeGreaterThanOrEqualTo(8).noneMatch(this::crossed);
    }

    @Test
    void theSameSearchFindsTheKeysThatAUsimGivesOut() throws Exception {
        SimTerminal sim = SimTerminal.open(recorder(), Dialect.UICC, NO_PIN);
        authenticate(Supplicant.of(new EapPeer(
                PeerSettings.of(List.of(EapMethod.AKA), imsi, sim.realm()),
                sim,
                PeerMemory.Store.inProcess(),
                Randomness.secure())));
        assertThat(secrets).hasSize(3).allMatch(this::crossed);
    }

    private ApduChannel recorder() throws MalformedException {
        SoftwareCard card = SoftwareCard.load(memory).orThrow();
        return command -> {
            Octets answer = card.transmit(command);
            recorded.addAll(List.of(command, answer));
            return answer;
        };
    }

    private static void readEveryFile(ApduChannel card) {
        for (int id = 0x4f00; id <= 0x4fff; id++) {
            card.transmit(Octets.concat(Octets.fromHex("00a4000c02"), Octets.ofNumber(id, 2)));
            Octets size = card.transmit(Octets.fromHex("00b0000000"));
            card.transmit(Octets.of(0, 0xb0, 0, 0, size.u8(size.size() - 1)));
        }
    }

    /** Notes Kc, CK and IK of every RAND that the server sends, and CK' and IK' if it binds them. */
    private Authentication authenticate(Supplicant peer) throws Exception {
        InetSocketAddress server = new InetSocketAddress(InetAddress.getLoopbackAddress(), lab.radiusPort);
        try (RadiusTransport transport =
                new RadiusTransport(server, RawNas.secret(Cli.SECRET), Duration.ofSeconds(30), Randomness.secure())) {
            Authentication authentication = new Nas(transport).authenticate(peer);
            assertThat(authentication.verdict()).isEqualTo(new Verdict.Accepted());
            for (RadiusPacket reply : authentication.replies()) {
                MethodMessage.parse(EapPacket.parse(reply.eapMessage().orElseThrow())
                                .orThrow())
                        .toOptional()
                        .ifPresent(message -> noteKeys(message.attributes()));
            }
            return authentication;
        }
    }

    private void noteKeys(Attributes request) {
        for (Octets bytes :
                request.find(AttributeType.AT_RAND).orElse(Octets.EMPTY).split(Rand.SIZE)) {
            Rand rand = new Rand(bytes);
            AkaKeys.Plain keys = Phone.KEYS.run(rand).keys();
            secrets.addAll(List.of(Phone.KEYS.triplet(rand).kc(), keys.ck(), keys.ik()));
            request.find(AttributeType.AT_KDF_INPUT)
                    .map(name -> keys.bind(
                            name, new Autn(request.find(AttributeType.AT_AUTN).orElseThrow())))
                    .ifPresent(bound -> secrets.addAll(List.of(bound.ckPrime(), bound.ikPrime())));
        }
    }

    /** Any eight bytes of it count, so a key split between two APDUs is found too. */
    private boolean crossed(Secret secret) {
        String all = Octets.concat(recorded).latin1();
        String key = secret.reveal().latin1();
        return IntStream.rangeClosed(0, key.length() - 8).anyMatch(at -> all.contains(key.substring(at, at + 8)));
    }
}
