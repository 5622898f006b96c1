package dev.quintet.core.peer;

/** A way in which real supplicants depart from the standards, or leave a part of them out. */
public enum Quirk {
    /** It breaks off, without an answer, at any identity request inside the method. */
    SKIPS_IDENTITY_ROUND,
    /** It answers any identity request inside the method with Client-Error. */
    REFUSES_IDENTITY_ROUND,
    /** Having opened with a re-authentication identity, it breaks off at AT_ANY_ID_REQ. */
    BREAKS_OFF_AT_ANY_ID_AFTER_REAUTH_ID,
    /** It fails at EAP-Success if EAP-AKA' gave it a re-authentication identity. */
    FAILS_WITH_AKA_PRIME_REAUTH_ID,
    /** It answers a second SIM/Start that asks for no identity with Client-Error. */
    REFUSES_SECOND_START_WITHOUT_REQUEST,
    /** Its permanent identity has no realm in AT_IDENTITY. */
    NO_REALM_IN_AT_IDENTITY,
    NO_PSEUDONYMS,
    NO_REAUTH,
    REAUTH_IN_AKA_ONLY
}
