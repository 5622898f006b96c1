package dev.quintet.server.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Auts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that our own peer never gives. An empty verdict is one that the server cannot reach. */
class VerdictsTest {
    private static final Nai OPENING = Nai.of("0001010000000001");

    @ParameterizedTest
    @CsvSource({
        "16384, true, NOTIFICATION, true",
        "16384, true, CLIENT_ERROR,",
        "49152, false, NOTIFICATION, true",
        "32768, true, CLIENT_ERROR,",
        "16384, false, CLIENT_ERROR, false",
        "1031, true, CLIENT_ERROR, false",
        "1031, true, NOTIFICATION, false",
        "1031, false, NOTIFICATION, false",
        "1031, false, CLIENT_ERROR, true"
    })
    void anAnswerWithoutMacToANotification(int code, boolean after, Subtype answer, @Nullable Boolean allowed) {
        assertThat(verdict(new Scenario("0", Fault.NOTIFICATION, code, after), response(answer)))
                .isEqualTo(Optional.ofNullable(allowed));
    }

    @ParameterizedTest
    @CsvSource({"0001010000000001, true", "anonymous@example.org, false", "2pseudonym, false"})
    void anAnswerToARequestForThePermanentIdentity(String identity, boolean allowed) {
        assertThat(verdict(
                        scenario(Fault.ASK_PERMANENT_ID),
                        response(Subtype.AKA_IDENTITY).add(AttributeType.AT_IDENTITY.of(Octets.utf8(identity)))))
                .contains(allowed);
    }

    @Test
    void aCardMayFindItsSqnStaleBeforeThePeerLooksAtTheSeparationBit() {
        assertThat(verdict(scenario(Fault.NO_SEPARATION_BIT), response(Subtype.SYNCHRONIZATION_FAILURE)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"BAD_MAC,", "STALE_COUNTER,", "DROP, true"})
    void silenceIsNoViolation(Fault fault, @Nullable Boolean allowed) {
        FaultRun injected = new FaultRun(scenario(fault), OPENING, Octets.EMPTY, true, Optional.empty());

        assertThat(injected.ended().reaction().orElseThrow().allowed()).isEqualTo(Optional.ofNullable(allowed));
    }

    private static Scenario scenario(Fault fault) {
        return new Scenario("0", fault, 0, false);
    }

    private static MessageBuilder response(Subtype subtype) {
        return MessageBuilder.response(1, EapMethod.AKA, subtype)
                .addIf(subtype == Subtype.CLIENT_ERROR, AttributeType.AT_CLIENT_ERROR_CODE.of(0))
                .addIf(subtype == Subtype.SYNCHRONIZATION_FAILURE, AttributeType.AT_AUTS.of(Octets.zeros(Auts.SIZE)));
    }

    private static Optional<Boolean> verdict(Scenario scenario, MessageBuilder answer) {
        MethodMessage message = MethodMessage.parse(answer.build()).orThrow(IllegalStateException::new);
        return scenario.script()
                .judge(new Reply("", Optional.of(message), Optional.empty(), OPENING))
                .allowed();
    }
}
