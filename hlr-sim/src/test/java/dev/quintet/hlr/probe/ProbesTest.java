package dev.quintet.hlr.probe;

import static dev.quintet.hlr.TestHlr.KEYS;
import static dev.quintet.hlr.TestHlr.SUBSCRIBERS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.TestHlr;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.service.database.Database;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.ProbeRequest;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.probe.Readings;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ProbesTest {
    private static final String K = KEYS.k().reveal().hex();
    private static final String OPC = KEYS.opc().reveal().hex();
    private static final String OTHER = "000102030405060708090a0b0c0d0e0f";

    private final ProbeIssuer issuer = TestHlr.bean(ProbeIssuer.class);

    @Test
    void aTicketServesOneSubscriberWithItsPresentKeysUntilItExpires() {
        Imsi imsi = TestHlr.add(Map.of());
        Octets ticket = ticket(readings(imsi).aka().get(0));
        Quintet probe = quintet(ask(issuer, imsi, ticket));
        assertThat(KEYS.verify(probe.rand(), probe.autn())).contains(Sqn.ZERO);

        assertThat(ask(issuer, imsi, Forgery.flipLastBit(ticket))).isEqualTo(VectorResult.Refused.BAD_MAC_S);
        assertThat(ask(issuer, imsi, ticket.overwrite(0, Octets.of(0xff)))).isEqualTo(VectorResult.Refused.BAD_MAC_S);
        assertThat(ask(issuer, TestHlr.add(Map.of()), ticket)).isEqualTo(VectorResult.Refused.BAD_MAC_S);
        Database now = TestHlr.bean(Database.class);
        Database later =
                new Database(now.pool(), now.timeout(), Clock.offset(now.clock(), Duration.ofMinutes(3)), false);
        try (ProbeIssuer late =
                new ProbeIssuer(later, TestHlr.bean(SealedCredentials.class), Domain.WLAN, Randomness.secure())) {
            assertThat(ask(late, imsi, ticket)).isEqualTo(VectorResult.Refused.BAD_MAC_S);
        }
        TestHlr.update(imsi, Map.of("opc", OTHER));
        assertThat(ask(issuer, imsi, ticket)).isEqualTo(VectorResult.Refused.BAD_MAC_S);
    }

    @Test
    void theXorProbeHasItsAutnButNotItsResOrKeys() {
        Imsi imsi = TestHlr.add(Map.of());
        AkaAlgorithm xor = Credentials.parse(Map.of("algorithm", "xor", "k", K))
                .toOptional()
                .flatMap(Credentials::aka)
                .orElseThrow();
        List<Reading> readings = readings(imsi).aka();

        Quintet probe = quintet(ask(issuer, imsi, ticket(readings.get(readings.size() - 1))));

        assertThat(xor.verify(probe.rand(), probe.autn())).contains(Sqn.ZERO);
        assertThat(probe.xres()).isNotEqualTo(xor.run(probe.rand()).res());
        assertThat(probe.keys()).isNotEqualTo(xor.run(probe.rand()).keys());
    }

    @Test
    void aWlanKeyIsReadAndMendedWithoutTheCellularOne() {
        Imsi imsi = TestHlr.add(Map.of("wlanK", OTHER, "wlanOpc", OPC));
        Reading reading = readings(imsi).aka().get(1);
        Quintet probe = quintet(ask(issuer, imsi, ticket(reading)));
        Milenage card = Milenage.withOp(Secret.fromHex(OTHER), KEYS.opc());
        assertThat(card.verify(probe.rand(), probe.autn())).isPresent();
        String auts = card.auts(probe.rand(), new Sqn(0x4000)).bytes().hex();

        TestHlr.call(
                        "POST",
                        SUBSCRIBERS + "/" + imsi + "/readings/store",
                        Map.of(
                                "ticket",
                                reading.ticket(),
                                "rand",
                                probe.rand().bytes().hex(),
                                "auts",
                                auts))
                .expect(200);

        assertThat(TestHlr.show(imsi).path("wlanSqn").asString()).isEqualTo("000000004000");
        assertThat(TestHlr.show(imsi).path("sqn").asString()).isEqualTo("000000000000");
        assertThat(TestHlr.call("GET", SUBSCRIBERS + "/export?withKeys=true", "")
                        .text()
                        .lines())
                .filteredOn(line -> line.contains(imsi.digits()))
                .singleElement()
                .asString()
                .contains(K, OPC, card.opc().reveal().hex());
    }

    @Test
    void anImportedOpCanBeReadAsOpcAndAnOpcCannot() {
        Imsi imsi = TestHlr.unusedImsi();
        TestHlr.call("POST", SUBSCRIBERS + "/import", "imsi,ki,op\n" + imsi + "," + K + "," + OTHER + "\n")
                .expect(200);

        assertThat(readings(imsi).aka()).extracting(Reading::finding).contains("opc-as-op");
        assertThat(readings(imsi).toString()).doesNotContain(K, OTHER);
        assertThat(readings(TestHlr.add(Map.of())).aka())
                .extracting(Reading::finding)
                .doesNotContain("opc-as-op");
    }

    @Test
    void neighboursWithTheSameKeysCostNoProbe() {
        Imsi first = TestHlr.add(Map.of("count", 3));
        assertThat(readings(first.plus(1).orElseThrow()).aka())
                .extracting(Reading::finding)
                .containsExactly("keys-match", "op-as-opc", "k-opc-swapped", "k-opc-swapped", "other-algorithm");
    }

    @Test
    void fixedVectorsHaveNoReadings() {
        Imsi imsi = TestHlr.add(Map.of("algorithm", "fixed", "triplets", OTHER + ":01020304:0102030405060708"));
        assertThat(call(imsi).expect(409).text()).contains("fixed vectors");
    }

    private static Readings readings(Imsi imsi) {
        return JsonMapper.shared().readValue(call(imsi).expect(200).text(), Readings.class);
    }

    private static TestHlr.Reply call(Imsi imsi) {
        return TestHlr.call("POST", SUBSCRIBERS + "/" + imsi + "/readings", Map.of("seconds", 60, "xor", true));
    }

    private static Octets ticket(Reading reading) {
        return Octets.fromHex(reading.ticket());
    }

    private static VectorResult ask(ProbeIssuer from, Imsi imsi, Octets ticket) {
        return from.before(request -> {
                    throw new AssertionError("a probe reached the authentication centre");
                })
                .apply(new VectorRequest(imsi, 1, false, Optional.of(new ProbeRequest(Family.AKA, ticket).asResync())))
                .join();
    }

    private static Quintet quintet(VectorResult result) {
        return ((VectorResult.Vectors) result).vectors().get(0).quintet().orElseThrow();
    }
}
