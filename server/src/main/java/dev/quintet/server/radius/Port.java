package dev.quintet.server.radius;

/** What a listener is for. */
public enum Port {
    AUTHENTICATION,
    ACCOUNTING,
    /** One port takes both (RFC 6614 section 2.1). */
    RADSEC
}
