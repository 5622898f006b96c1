package dev.quintet.core.message;

/** Values that the standards fix for both ends. */
public final class MethodConstants {
    /** The only EAP-SIM version (RFC 4186 section 10.2). */
    public static final int SIM_VERSION = 1;

    /** RFC 4186 section 10.9. */
    public static final int MIN_TRIPLETS = 2;

    public static final int MAX_TRIPLETS = 3;

    /** NONCE_MT and NONCE_S. */
    public static final int NONCE_SIZE = 16;

    /** The only key derivation function of EAP-AKA' (RFC 9048 section 3.3). */
    public static final int KDF = 1;

    /** The D bit of AT_BIDDING: the server would rather run EAP-AKA' (RFC 9048 section 4). */
    public static final int PREFERS_AKA_PRIME = 0x8000;

    private MethodConstants() {}
}
