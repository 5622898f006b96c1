package dev.quintet.hlr.gateway;

import static dev.quintet.hlr.TestHlr.KEYS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.TestHlr;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayProtocolTest {
    private final GatewayProtocol gateway = new GatewayProtocol(TestHlr.bean(AuthenticationCentre.class)::request);

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 3", "99, 3"})
    void tripletsAreKcSresAndRand(String max, int expected) {
        Imsi imsi = TestHlr.add(Map.of());

        List<String> reply = ask("SIM-REQ-AUTH " + imsi + " " + max);

        assertThat(reply)
                .startsWith("SIM-RESP-AUTH", imsi.digits())
                .hasSize(2 + expected)
                .doesNotHaveDuplicates();
        for (String text : reply.subList(2, reply.size())) {
            Triplet card = KEYS.triplet(new Rand(Octets.fromHex(text.substring(text.lastIndexOf(':') + 1))));
            assertThat(text).startsWith(card.kc().reveal() + ":" + card.sres().reveal() + ":");
        }
    }

    @Test
    void aQuintetRightBehindAnAutsSeesItsEffect() {
        Imsi imsi = TestHlr.add(Map.of());
        Rand earlier = Rand.fresh(Randomness.secure());

        CompletableFuture<Optional<String>> toAuts = gateway.answer("AKA-AUTS " + imsi + " "
                + KEYS.auts(earlier, Sqn.of(7000, 0, 5)).bytes() + " " + earlier.bytes());
        List<String> reply = ask("AKA-REQ-AUTH " + imsi);

        assertThat(toAuts.join()).isEmpty();
        Quintet card = KEYS.quintet(new Rand(Octets.fromHex(reply.get(2))), Sqn.of(7001, 1, 5), Amf.DEFAULT);
        AkaKeys.Plain keys = (AkaKeys.Plain) card.keys();
        assertThat(reply)
                .containsExactly(
                        "AKA-RESP-AUTH",
                        imsi.digits(),
                        card.rand().bytes().hex(),
                        card.autn().bytes().hex(),
                        keys.ik().reveal().hex(),
                        keys.ck().reveal().hex(),
                        card.xres().reveal().hex());
    }

    @Test
    void whoeverHasNoQuintetGetsFailure() {
        for (Object imsi : List.of(
                TestHlr.unusedImsi(),
                "not-an-imsi",
                TestHlr.add(Map.of("barred", true)),
                TestHlr.add(Map.of("algorithm", "comp128v1", "k", "00".repeat(16))))) {
            assertThat(ask("AKA-REQ-AUTH " + imsi)).containsExactly("AKA-RESP-AUTH", imsi.toString(), "FAILURE");
        }
    }

    @Test
    void aDamagedDatagramGetsAWellFormedReplyOrNone() {
        List<VectorRequest> orders = new ArrayList<>();
        GatewayProtocol refusing = new GatewayProtocol(order -> {
            orders.add(order);
            return CompletableFuture.completedFuture(VectorResult.Refused.UNKNOWN_SUBSCRIBER);
        });
        List<String> seeds = List.of(
                "SIM-REQ-AUTH 001010000000001 3",
                "AKA-REQ-AUTH 001010000000001",
                "AKA-AUTS 001010000000001 " + "ab".repeat(Auts.SIZE) + " " + "cd".repeat(Rand.SIZE));
        Random random = new Random(4186);
        for (int round = 0; round < 20_000; round++) {
            StringBuilder datagram = new StringBuilder(seeds.get(round % seeds.size()));
            for (int damage = random.nextInt(4); damage > 0 && !datagram.isEmpty(); damage--) {
                int at = random.nextInt(datagram.length());
                datagram.replace(
                        at,
                        at + random.nextInt(4),
                        String.valueOf((char) random.nextInt(256)).repeat(random.nextInt(3)));
            }
            refusing.answer(datagram.toString())
                    .join()
                    .ifPresent(reply -> assertThat(reply).matches("(SIM|AKA)-RESP-AUTH \\p{Graph}{1,64} FAILURE"));
        }
        assertThat(orders)
                .isNotEmpty()
                .allMatch(order ->
                        order.resync().isPresent() ? order.count() == 0 : order.count() >= 1 && order.count() <= 3);
    }

    private List<String> ask(String request) {
        return List.of(gateway.answer(request).join().orElseThrow().split(" ", -1));
    }
}
