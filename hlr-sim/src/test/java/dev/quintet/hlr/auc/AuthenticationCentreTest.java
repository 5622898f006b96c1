package dev.quintet.hlr.auc;

import static dev.quintet.hlr.TestHlr.KEYS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.FixedVectors;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.TestHlr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AuthenticationCentreTest {
    private static final String K = "000102030405060708090a0b0c0d0e0f";
    private static final String OPC = "101112131415161718191a1b1c1d1e1f";

    static Stream<Map<String, String>> keyedAlgorithms() {
        return Stream.of(
                Map.of(
                        "algorithm",
                        "milenage",
                        "k",
                        K,
                        "op",
                        OPC,
                        "resLength",
                        "4",
                        "sresDerivation",
                        "2",
                        "rotations",
                        "1,2,3,4,5"),
                Map.of("algorithm", "milenage", "k", K, "opc", OPC, "gsmAlgorithm", "comp128v1", "gsmK", OPC),
                Map.of("algorithm", "tuak", "k", K + OPC, "op", OPC + K, "resLength", "16"),
                Map.of("algorithm", "xor", "k", K),
                Map.of("algorithm", "comp128v1", "k", K),
                Map.of("algorithm", "comp128v2", "k", K),
                Map.of("algorithm", "comp128v3", "k", K));
    }

    @ParameterizedTest
    @MethodSource("keyedAlgorithms")
    void vectorsAreWhatACardWithTheSameFieldsComputes(Map<String, String> fields) throws MalformedException {
        Credentials card = Credentials.parse(fields).orThrow();

        VectorResult result = Requests.place(Requests.of(TestHlr.add(fields), 3));

        assertThat(Requests.triplets(result))
                .hasSize(3)
                .allSatisfy(triplet -> assertThat(card.triplet(triplet.rand())).contains(triplet));
        assertThat(Requests.quintets(result))
                .hasSize(card.hasQuintets() ? 3 : 0)
                .allSatisfy(quintet -> {
                    AkaAlgorithm aka = card.aka().orElseThrow();
                    assertThat(quintet)
                            .isEqualTo(aka.quintet(
                                    quintet.rand(),
                                    aka.verify(quintet.rand(), quintet.autn()).orElseThrow(),
                                    Amf.DEFAULT));
                });
    }

    @Test
    void fixedVectorsOfEitherKindAreHandedOutAsGiven() throws MalformedException {
        String triplets = IntStream.range(1, 4)
                .mapToObj(i -> ("0" + i).repeat(16) + ":11223344:1122334455667788")
                .collect(Collectors.joining(","));
        String quintet = String.join(":", K, OPC, "1122334455667788", K, OPC);
        for (Map<String, String> fields : List.of(
                Map.of("algorithm", "fixed", "triplets", triplets),
                Map.of("algorithm", "fixed", "quintets", quintet),
                Map.of("algorithm", "fixed", "triplets", triplets, "quintets", quintet))) {
            FixedVectors given = Credentials.parse(fields).orThrow().fixed();

            VectorResult result = Requests.place(Requests.of(TestHlr.add(fields), 3));

            assertThat(Requests.triplets(result)).containsExactlyInAnyOrderElementsOf(given.triplets());
            assertThat(Requests.quintets(result)).isEqualTo(given.quintets());
        }
    }

    @Test
    void anIndependentKeyServesTheWlanAloneAndHasItsOwnSqn() {
        Milenage wlan = new Milenage(Secret.fromHex(K), Secret.fromHex(OPC));
        Imsi imsi = TestHlr.add(Map.of("wlanK", K, "wlanOpc", OPC, "sqn", "20"));
        Optional<Resync> fromWlan = Optional.of(Requests.auts(wlan, Sqn.of(900, 0, 5)));

        assertThat(Requests.sqns(KEYS, request(imsi, Domain.CELLULAR, Optional.empty())))
                .containsExactly(Sqn.of(2, 1, 5));
        assertThat(Requests.sqns(wlan, request(imsi, Domain.WLAN, Optional.empty())))
                .containsExactly(Sqn.of(2, 1, 5));
        assertThat(request(imsi, Domain.CELLULAR, fromWlan)).isEqualTo(VectorResult.Refused.BAD_MAC_S);
        assertThat(Requests.sqns(wlan, request(imsi, Domain.WLAN, fromWlan))).containsExactly(Sqn.of(901, 1, 5));
        assertThat(TestHlr.show(imsi).path("sqn").asString())
                .isEqualTo(Sqn.of(2, 1, 5).toString());
        assertThat(TestHlr.show(imsi).path("wlanSqn").asString())
                .isEqualTo(Sqn.of(901, 1, 5).toString());
    }

    @Test
    void aSharedKeyHasOneSqnForBothDomains() {
        Imsi imsi = TestHlr.add(Map.of());
        request(imsi, Domain.CELLULAR, Optional.empty());

        assertThat(Requests.sqns(KEYS, request(imsi, Domain.WLAN, Optional.empty())))
                .containsExactly(Sqn.of(2, 2, 5));
    }

    @Test
    void theSeparationBitIsSetOnRequestAndAFaultyVectorHasItsOneFault() {
        Imsi imsi = TestHlr.add(Map.of("amf", "0001", "sqn", "20"));
        VectorResult stale =
                Requests.place(new VectorRequest(imsi, 1, true, Optional.of(FaultyVector.STALE_SQN.request())));
        VectorResult unbound =
                Requests.place(new VectorRequest(imsi, 1, true, Optional.of(FaultyVector.NO_SEPARATION_BIT.request())));

        assertThat(Requests.sqns(KEYS, stale)).containsExactly(Sqn.ZERO);
        assertThat(Requests.quintets(stale).get(0).autn().amf()).isEqualTo(new Amf(0x8001));
        assertThat(Requests.sqns(KEYS, unbound)).containsExactly(Sqn.of(3, 2, 5));
        assertThat(Requests.quintets(unbound).get(0).autn().amf()).isEqualTo(new Amf(1));
    }

    @Test
    void eachRefusalHasItsCause() {
        Imsi cellularOnly = TestHlr.add(Map.of("non3gppAccess", false));

        assertThat(Requests.place(Requests.of(TestHlr.unusedImsi(), 1)))
                .isEqualTo(VectorResult.Refused.UNKNOWN_SUBSCRIBER);
        assertThat(Requests.place(Requests.of(TestHlr.add(Map.of("barred", true)), 1)))
                .isEqualTo(VectorResult.Refused.BARRED);
        assertThat(Requests.place(new VectorRequest(cellularOnly, 1, false, Optional.empty(), Domain.WLAN, true)))
                .isEqualTo(VectorResult.Refused.NO_NON_3GPP_ACCESS);
        assertThat(Requests.quintets(Requests.place(Requests.of(cellularOnly, 1))))
                .hasSize(1);
    }

    @Test
    void keysCopiedFromAnotherRowAreRefusedUntilTheyAreGivenAgain() {
        Imsi victim = TestHlr.add(Map.of());
        TestHlr.sql()
                .update(
                        "UPDATE hlr.subscriber SET credentials = (SELECT credentials FROM hlr.subscriber WHERE imsi = ?) WHERE imsi = ?",
                        TestHlr.add(Map.of()).digits(),
                        victim.digits());
        assertThat(Requests.place(Requests.of(victim, 1))).isEqualTo(VectorResult.Refused.KEYS_UNREADABLE);

        TestHlr.update(victim, Credentials.of(KEYS).fields());
        assertThat(Requests.sqns(KEYS, Requests.place(Requests.of(victim, 1)))).hasSize(1);
    }

    private static VectorResult request(Imsi imsi, Domain domain, Optional<Resync> resync) {
        return Requests.place(new VectorRequest(imsi, 1, false, resync, domain, false));
    }
}
