package dev.quintet.server.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.ReauthContext;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WritePlanTest {
    private static final Imsi LOW = new Imsi("001010000000001");
    private static final Imsi HIGH = new Imsi("001010000000002");

    @Test
    void changesOfOneKindToDifferentRowsAreOneStatementInTheOrderOfTheKey() {
        assertThat(plan(full(HIGH, EapMethod.AKA), full(LOW, EapMethod.SIM), full(LOW, EapMethod.AKA)))
                .containsExactly("REPLACE [2, 1, 0]");
    }

    @Test
    void revocationsGoFirstAndARowsConfirmationsKeepTheirSequence() {
        assertThat(plan(
                        fast(LOW),
                        full(LOW, EapMethod.AKA),
                        new Change.Revoke(LOW),
                        fast(LOW),
                        full(HIGH, EapMethod.AKA),
                        new Change.Revoke(LOW)))
                .containsExactly("REVOKE [2, 5]", "REPLACE [4]", "SPEND [0]", "REPLACE [1]", "SPEND [3]");
    }

    private static List<String> plan(Change... batch) {
        return WritePlan.of(List.of(batch)).stream()
                .map(step -> step.kind() + " " + step.positions())
                .toList();
    }

    private static Change full(Imsi imsi, EapMethod method) {
        MethodKeys keys = MethodKeys.unpack(method, new Secret(Octets.zeros(MethodKeys.packedSize(method))));
        return new Change.Confirm(
                new Confirmation.Full(
                        Optional.empty(), Optional.empty(), new ReauthContext(imsi, keys, 0, Octets.EMPTY)),
                0);
    }

    private static Change fast(Imsi imsi) {
        return new Change.Confirm(new Confirmation.Fast(imsi, EapMethod.AKA, Nai.of(""), Optional.empty(), 1), 0);
    }
}
