package dev.quintet.hlr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GsupAnswersTest {
    @ParameterizedTest
    @CsvSource({"MSC-1, CELLULAR", "wifi-aaa, WLAN", "'', WLAN"})
    void theClientsNameChoosesTheDomain(String client, Domain domain) {
        Imsi imsi = new Imsi("001010000000001");
        List<VectorRequest> orders = new ArrayList<>();
        GsupAnswers answers = new GsupAnswers(
                order -> {
                    orders.add(order);
                    return CompletableFuture.completedFuture(VectorResult.Refused.BARRED);
                },
                Domain.WLAN,
                Set.of("MSC-1"));

        assertThat(answers.answer(client, new GsupMessage.AuthInfoRequest(imsi, 1, false, Optional.empty()))
                        .join())
                .isEqualTo(new GsupMessage.AuthInfoError(imsi, new GmmCause(8)));
        assertThat(orders).map(VectorRequest::domain).containsExactly(domain);
    }
}
