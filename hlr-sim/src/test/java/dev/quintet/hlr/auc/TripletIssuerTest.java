package dev.quintet.hlr.auc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.TestHlr;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TripletIssuerTest {
    private static final String OTHER_KEY = "000102030405060708090a0b0c0d0e0f";

    @Test
    void tripletsUseNoSqnEvenBesideQuintetsForTheSameSubscriber() {
        Imsi imsi = TestHlr.add(Map.of());
        AuthenticationCentre centre = TestHlr.bean(AuthenticationCentre.class);

        List<CompletableFuture<VectorResult>> placed = IntStream.range(0, 20)
                .mapToObj(i -> centre.request(
                        i % 2 == 0 ? VectorRequest.triplets(imsi, 3, Domain.WLAN) : Requests.of(imsi, 1)))
                .toList();

        for (int i = 0; i < placed.size(); i += 2) {
            assertThat(Requests.quintets(placed.get(i).join())).isEmpty();
            assertAnswered(Credentials.of(TestHlr.KEYS), placed.get(i).join());
            assertThat(Requests.sqns(TestHlr.KEYS, placed.get(i + 1).join()))
                    .containsExactly(Sqn.of(i / 2 + 1, i / 2 + 1, 5));
        }
    }

    @Test
    void eachDomainHasItsOwnKey() throws Exception {
        Imsi imsi = TestHlr.add(Map.of("wlanK", OTHER_KEY, "wlanOpc", OTHER_KEY));

        assertAnswered(Credentials.of(TestHlr.KEYS), Requests.place(VectorRequest.triplets(imsi, 3, Domain.CELLULAR)));
        assertAnswered(
                Credentials.parse(Map.of("k", OTHER_KEY, "opc", OTHER_KEY)).orThrow(),
                Requests.place(VectorRequest.triplets(imsi, 3, Domain.WLAN)));
    }

    @Test
    void eachRefusalHasItsCause() {
        Imsi altered = TestHlr.add(Map.of());
        TestHlr.sql()
                .update("UPDATE hlr.subscriber SET credentials = credentials || 'x' WHERE imsi = ?", altered.digits());

        assertThat(Stream.of(TestHlr.unusedImsi(), TestHlr.add(Map.of("barred", true)), altered)
                        .map(imsi -> Requests.place(VectorRequest.triplets(imsi, 3, Domain.WLAN))))
                .containsExactly(
                        VectorResult.Refused.UNKNOWN_SUBSCRIBER,
                        VectorResult.Refused.BARRED,
                        VectorResult.Refused.KEYS_UNREADABLE);
    }

    private static void assertAnswered(Credentials card, VectorResult result) {
        assertThat(Requests.triplets(result))
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allSatisfy(triplet -> assertThat(card.triplet(triplet.rand())).contains(triplet));
    }
}
