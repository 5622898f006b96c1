package dev.quintet.peer.conformance;

import java.util.Locale;

/** What came of a case. */
public enum Grade {
    PASS,
    /** A MUST is broken. */
    FAIL,
    /** A SHOULD is broken. */
    WARNING,
    /** The server lacks the optional feature that the case is about. */
    NOT_SUPPORTED,
    /** Another failure kept the case from its subject, so it shows nothing. */
    NOT_RUN;

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
