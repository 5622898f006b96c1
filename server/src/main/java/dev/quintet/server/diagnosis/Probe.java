package dev.quintet.server.diagnosis;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Failure;
import java.util.Optional;

/**
 * The challenge of a diagnosis in one conversation, as an immutable value. A session that has one is never accepted,
 * whatever becomes of the diagnosis.
 *
 * @param index the reading's place among those of the method's family
 * @param title such as "Probe 2 of 9 tried the stored OPc as OP."
 * @param rand empty in EAP-SIM
 */
public record Probe(
        Imsi imsi,
        String diagnosisId,
        EapMethod method,
        int index,
        String title,
        boolean exposesKey,
        Octets rand,
        Optional<Answer> answer) {

    /** The calls that lead to an accept, or to a vector with a fresh SQN. */
    public static boolean forbids(Action.BackendCall call) {
        return call instanceof Action.Authorise
                || call instanceof Action.Store
                || (call instanceof Action.FetchQuintet fetch && fetch.resync().isPresent());
    }

    /** How the conversation ends. */
    public Failure failure() {
        return Cause.DIAGNOSIS.because("A diagnosis was running, so no accept was possible. " + title
                + answer.map(known -> " " + known.sentence).orElse(""));
    }

    /** The state machine knows nothing of the probe, so its advice on the keys would mislead. */
    public Failure explain(Failure failure) {
        return answer.isPresent() || failure.cause() == Cause.DIAGNOSIS
                ? failure()
                : failure.cause()
                        .because(title + " No answer came that tells about the keys. " + failure.explanation());
    }

    /**
     * What a packet says about the card, if it is the first answer to the challenge.
     *
     * @param next what the state machine would do about it
     */
    Optional<Attempt> judge(Octets eap, EapState state, Action next) {
        if (answer.isPresent() || state.isFailing() || !state.awaits(eap)) {
            return Optional.empty();
        }
        return EapPacket.parse(eap)
                .toOptional()
                .filter(packet -> packet.code() == EapPacket.Code.RESPONSE && packet.type() == method.type())
                .flatMap(packet -> MethodMessage.parse(packet).toOptional())
                .flatMap(response -> answerIn(response, state, next)
                        .map(found -> new Attempt(
                                method,
                                index,
                                found,
                                rand.hex(),
                                response.attributes()
                                        .find(AttributeType.AT_AUTS)
                                        .orElse(Octets.EMPTY)
                                        .hex())));
    }

    Probe answered(Answer given) {
        return new Probe(imsi, diagnosisId, method, index, title, exposesKey, rand, Optional.of(given));
    }

    private static Optional<Answer> answerIn(MethodMessage response, EapState state, Action next) {
        if (next instanceof Action.Authorise) {
            return Optional.of(Answer.PROOF);
        }
        return switch (response.subtype()) {
            case SYNCHRONIZATION_FAILURE ->
                response.attributes().find(AttributeType.AT_AUTS).map(auts -> Answer.AUTS);
            case AUTHENTICATION_REJECT -> Optional.of(Answer.AUTHENTICATION_REJECT);
            // The other codes object to the RANDs, before the card has run.
            case CLIENT_ERROR ->
                response.attributes()
                        .find(AttributeType.AT_CLIENT_ERROR_CODE)
                        .filter(code -> code.u16(0) == ClientError.UNABLE_TO_PROCESS.code())
                        .map(code -> Answer.CLIENT_ERROR);
            case SIM_CHALLENGE -> Optional.of(Answer.WRONG_PROOF);
            // Without RES the peer negotiates. With a RES of another length, AT_MAC still proves CK and IK.
            case AKA_CHALLENGE ->
                response.attributes()
                        .find(AttributeType.AT_RES)
                        .map(res -> hasValidMac(response, state) ? Answer.PROOF : Answer.WRONG_PROOF);
            default -> Optional.empty();
        };
    }

    private static boolean hasValidMac(MethodMessage response, EapState state) {
        return state.keys()
                .flatMap(keys -> Parsed.by(() -> response.hasValidMac(keys, Octets.EMPTY))
                        .toOptional())
                .orElse(false);
    }
}
