package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.server.TestCard;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mac-mismatch names what the peer derived its keys from. */
class KeySearchTest {
    private static final String OUTER = "anonymous@visited.example";

    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIM       | anonymous@visited.example |      | from the identity "anonymous@visited.example", and not from "1001
            SIM       | 1001010000000001          |      | from the identity "1001010000000001", and not
            AKA       | anonymous@visited.example |      | from the identity "anonymous@visited.example", and not from "0001
            AKA_PRIME | 001010000000001           | WLAN | from the identity "001010000000001", and not
            AKA_PRIME |                           | HRPD | from the network name "HRPD", and not from "WLAN"
            AKA_PRIME |                           | ''   | from the network name "", and not from "WLAN"
            AKA_PRIME | somebody@else.example     | WLAN | that this conversation does not show
            """)
    void theExplanationNamesThePeersInput(EapMethod method, String identity, String networkName, String explanation) {
        bench.toServer = packet -> signAgain(packet, identity, networkName);

        assertThat(bench.run(TestCard.peer(method).withIdentities(Optional.empty(), Optional.of(Nai.of(OUTER))))
                        .rejected(Cause.MAC_MISMATCH))
                .contains(explanation);
    }

    @Test
    void aSearchIsBoundedWhateverThePeerSent() {
        bench.toPeer = packet -> packet.data().startsWith(Octets.of(1)) ? EapPacket.failure(0) : packet;
        bench.run(EapMethod.AKA_PRIME);
        var quintet = ((AkaChallenged) bench.state.phase).quintet();
        List<Nai> many = IntStream.range(0, 500)
                .mapToObj(i -> Nai.of("user" + i + "@realm" + i))
                .toList();
        AtomicInteger tried = new AtomicInteger();

        assertThat(new KeySearch(
                                many.get(0), many, many.stream().map(Nai::bytes).toList(), Optional.of(TestCard.IMSI))
                        .aka(
                                EapMethod.AKA_PRIME,
                                quintet.keys(),
                                quintet.autn(),
                                Octets.utf8("WLAN"),
                                keys -> tried.incrementAndGet() < 0))
                .isEmpty();
        assertThat(tried.get()).isBetween(KeyCandidates.MAX_IDENTITIES, 100);
    }

    /** As a peer that does not check the server's AT_MAC would sign. */
    private EapPacket signAgain(EapPacket packet, String identity, String networkName) {
        Optional<MethodMessage> signed = MethodMessage.parse(packet)
                .toOptional()
                .filter(message -> message.attributes().has(AttributeType.AT_MAC));
        if (signed.isEmpty()) {
            return packet;
        }
        Nai used = identity == null ? bench.state.identity() : Nai.of(identity);
        if (bench.state.phase instanceof SimChallenged sim) {
            KeySchedule.Keys keys = KeySchedule.sim(used, sim.triplets(), sim.nonceMt(), Identifying.VERSION_LIST, 1);
            return Forgery.of(signed.get())
                    .build(Optional.of(keys.method()), sim.sres().reveal());
        }
        var quintet = ((AkaChallenged) bench.state.phase).quintet();
        AkaKeys.Plain plain = (AkaKeys.Plain) quintet.keys();
        KeySchedule.Keys keys = networkName == null
                ? KeySchedule.aka(used, plain)
                : KeySchedule.akaPrime(used, plain.bind(Octets.utf8(networkName), quintet.autn()));
        return Forgery.of(signed.get()).build(Optional.of(keys.method()), Octets.EMPTY);
    }
}
