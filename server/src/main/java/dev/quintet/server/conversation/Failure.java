package dev.quintet.server.conversation;

import dev.quintet.core.message.Notification;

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
