package dev.quintet.card.apdu;

/** The values in EF_EAPSTATUS (TS 102 310 section 7.2). */
public enum EapStatus {
    NOT_STARTED(0),
    AUTHENTICATING(1),
    AUTHENTICATED(2),
    HELD(3);

    private final int code;

    EapStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
