package dev.quintet.peer.qmi;

/** The versions of HTTP Digest AKA, with their codes in RUN_AKA_ALGO. */
public enum AkaVersion {
    V1(0),
    V2(1);

    private final int code;

    AkaVersion(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
