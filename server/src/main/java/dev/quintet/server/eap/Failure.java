package dev.quintet.server.eap;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.message.Notification;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A cause, and what a person should check. It holds no key, and input only in escaped form.
 *
 * @param notification what the peer is told, if the conversation is in that code's phase
 */
public record Failure(Cause cause, String explanation, Notification notification) {
    public Failure notifying(Notification code) {
        return new Failure(cause, explanation, code);
    }

    Notification notification(boolean authenticated) {
        if (notification.isBeforeAuthentication() != authenticated) {
            return notification;
        }
        return authenticated ? Notification.FAILURE_AFTER_AUTHENTICATION : Notification.GENERAL_FAILURE;
    }

    /** Whoever returns this has logged the bug. */
    public static Failure internalError() {
        return Cause.INTERNAL_ERROR.because(
                "The server met a bug of its own, which its log has. The peer is not at fault.");
    }

    /** {@code wanted} holds the EAP types of the peer's last Nak. */
    static Failure noCommonMethod(List<EapMethod> refused, List<Integer> wanted, List<EapMethod> allowed) {
        List<EapMethod> simBased =
                wanted.stream().flatMap(type -> EapMethod.ofType(type).stream()).toList();
        String advice;
        if (!allowed.containsAll(simBased)) {
            advice = "Add the peer's method to quintet.eap.methods, or to the policy rule that limits it.";
        } else if (!simBased.isEmpty()) {
            advice = "The peer asked for a method that it had refused before.";
        } else if (wanted.stream().allMatch(type -> type == 0)) {
            advice = "The peer has no other method: check that it can read its SIM.";
        } else {
            advice = "None of the peer's methods uses a SIM: choose SIM, AKA or AKA' in its profile.";
        }
        return Cause.NO_COMMON_METHOD.because("The peer refused "
                + refused.stream().map(EapMethod::title).collect(Collectors.joining(" and "))
                + " and asked for EAP types " + wanted + ". This server runs "
                + allowed.stream()
                        .map(method -> method.title() + " (" + method.type() + ")")
                        .collect(Collectors.joining(", "))
                + ". " + advice);
    }

    static Failure noForwardSecrecy(String because) {
        return Cause.NO_FORWARD_SECRECY.because(
                because + ", and quintet.eap.forward-secrecy requires EAP-AKA' with RFC 9678.");
    }

    static Failure clearImsi() {
        return Cause.CLEAR_IMSI.because(
                "The peer sent its IMSI in the clear, and quintet.privacy.require-encryption is on. Give it the server's certificate and an anonymous outer identity.");
    }

    static Failure protocolError(String problem) {
        return Cause.PROTOCOL_ERROR.because("The peer's message is invalid: " + problem + ".");
    }
}
