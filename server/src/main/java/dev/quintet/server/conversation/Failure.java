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

    static Failure protocolError(String problem) {
        return Cause.PROTOCOL_ERROR.because("The peer's message is invalid: " + problem + ".");
    }
}
