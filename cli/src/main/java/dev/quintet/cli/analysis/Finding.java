package dev.quintet.cli.analysis;

import java.util.Locale;

/** A root cause. Its sentence holds no key, and the capture's text only in escaped form. */
public record Finding(Code code, String sentence) {
    /** The kinds of mistake, each of which docs/findings.md explains. */
    public enum Code {
        WRONG_SECRET,
        OP_AS_OPC,
        K_OPC_SWAPPED,
        WRONG_KEY,
        SQN_BEHIND,
        RES_MISMATCH,
        MAC_MISMATCH,
        OTHER_IDENTITY,
        OTHER_NETWORK_NAME,
        KEYS_TRANSFORMED_TWICE,
        BIDDING_DOWN,
        MPPE_MISMATCH,
        MALFORMED,
        NO_ANSWER;

        /** Such as {@code wrong-secret}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
