package dev.quintet.core.eap;

/** RFC 4186 section 4.2.1.3. */
public enum IdentityKind {
    PERMANENT,
    PSEUDONYM,
    REAUTH
}
