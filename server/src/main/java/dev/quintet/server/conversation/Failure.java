package dev.quintet.server.conversation;

/** A cause, and what a person should check. It holds no key, and input only in escaped form. */
public record Failure(Cause cause, String explanation) {
    static Failure protocolError(String problem) {
        return Cause.PROTOCOL_ERROR.because("The peer's message is invalid: " + problem + ".");
    }
}
