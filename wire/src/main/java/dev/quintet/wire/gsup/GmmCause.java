package dev.quintet.wire.gsup;

/** TS 24.008 section 10.5.5.14. */
public record GmmCause(int code) {
    /** Stands for an error that has no cause. No cause has this code. */
    public static final GmmCause NONE = new GmmCause(0);

    public static final GmmCause IMSI_UNKNOWN = new GmmCause(2);
    public static final GmmCause PACKET_SERVICES_NOT_ALLOWED = new GmmCause(7);
    public static final GmmCause ALL_SERVICES_NOT_ALLOWED = new GmmCause(8);
    public static final GmmCause PLMN_NOT_ALLOWED = new GmmCause(11);
    public static final GmmCause NETWORK_FAILURE = new GmmCause(17);
    public static final GmmCause MAC_FAILURE = new GmmCause(20);
    public static final GmmCause CONGESTION = new GmmCause(22);
    public static final GmmCause INVALID_MANDATORY_INFORMATION = new GmmCause(96);
    public static final GmmCause MESSAGE_NOT_IMPLEMENTED = new GmmCause(97);

    /** Illegal MS, or no service of any kind. */
    public boolean meansBarred() {
        return code == 3 || equals(ALL_SERVICES_NOT_ALLOWED);
    }

    /** No packet service, or none in this network or area. */
    public boolean meansNotSubscribed() {
        return equals(PACKET_SERVICES_NOT_ALLOWED) || (code >= 11 && code <= 14);
    }
}
