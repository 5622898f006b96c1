package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import java.util.List;

/** The AVPs of the base protocol and SWx that are read, written, or known and passed over. */
public enum AvpType {
    USER_NAME(1, Kind.BASE),
    HOST_IP_ADDRESS(257, Kind.BASE),
    AUTH_APPLICATION_ID(258, Kind.BASE),
    ACCT_APPLICATION_ID(259, Kind.BASE),
    VENDOR_SPECIFIC_APPLICATION_ID(260, Kind.BASE),
    SESSION_ID(263, Kind.BASE),
    ORIGIN_HOST(264, Kind.BASE),
    SUPPORTED_VENDOR_ID(265, Kind.BASE),
    VENDOR_ID(266, Kind.BASE),
    RESULT_CODE(268, Kind.BASE),
    PRODUCT_NAME(269, Kind.BASE_OPTIONAL),
    DISCONNECT_CAUSE(273, Kind.BASE),
    AUTH_SESSION_STATE(277, Kind.BASE),
    ORIGIN_STATE_ID(278, Kind.BASE),
    FAILED_AVP(279, Kind.BASE),
    ERROR_MESSAGE(281, Kind.BASE_OPTIONAL),
    ROUTE_RECORD(282, Kind.BASE),
    DESTINATION_REALM(283, Kind.BASE),
    PROXY_INFO(284, Kind.BASE),
    REDIRECT_HOST(292, Kind.BASE),
    DESTINATION_HOST(293, Kind.BASE),
    ORIGIN_REALM(296, Kind.BASE),
    EXPERIMENTAL_RESULT(297, Kind.BASE),
    EXPERIMENTAL_RESULT_CODE(298, Kind.BASE),
    INBAND_SECURITY_ID(299, Kind.BASE),
    DRMP(301, Kind.BASE_OPTIONAL),
    TGPP_AAA_SERVER_NAME(318, Kind.TGPP),
    SUBSCRIPTION_ID(443, Kind.BASE),
    SUBSCRIPTION_ID_DATA(444, Kind.BASE),
    SUBSCRIPTION_ID_TYPE(450, Kind.BASE),
    MIP6_AGENT_INFO(486, Kind.BASE),
    SERVICE_SELECTION(493, Kind.BASE),

    VISITED_NETWORK_IDENTIFIER(600, Kind.TGPP),
    SIP_NUMBER_AUTH_ITEMS(607, Kind.TGPP),
    SIP_AUTHENTICATION_SCHEME(608, Kind.TGPP),
    SIP_AUTHENTICATE(609, Kind.TGPP),
    SIP_AUTHORIZATION(610, Kind.TGPP),
    SIP_AUTH_DATA_ITEM(612, Kind.TGPP),
    SIP_ITEM_NUMBER(613, Kind.TGPP),
    SERVER_ASSIGNMENT_TYPE(614, Kind.TGPP),
    DEREGISTRATION_REASON(615, Kind.TGPP),
    REASON_CODE(616, Kind.TGPP),
    OC_SUPPORTED_FEATURES(621, Kind.BASE_OPTIONAL),
    CONFIDENTIALITY_KEY(625, Kind.TGPP),
    INTEGRITY_KEY(626, Kind.TGPP),
    SUPPORTED_FEATURES(628, Kind.TGPP_OPTIONAL),
    RAT_TYPE(1032, Kind.TGPP_OPTIONAL),
    TERMINAL_INFORMATION(1401, Kind.TGPP),
    CONTEXT_IDENTIFIER(1423, Kind.TGPP),
    NON_3GPP_USER_DATA(1500, Kind.TGPP),
    NON_3GPP_IP_ACCESS(1501, Kind.TGPP),
    NON_3GPP_IP_ACCESS_APN(1502, Kind.TGPP),
    AN_TRUSTED(1503, Kind.TGPP),
    ANID(1504, Kind.TGPP),
    AAA_FAILURE_INDICATION(1518, Kind.TGPP_OPTIONAL),
    EMERGENCY_SERVICES(1538, Kind.TGPP_OPTIONAL),
    ACTIVE_APN(1612, Kind.TGPP_OPTIONAL);

    private enum Kind {
        BASE(0, true),
        BASE_OPTIONAL(0, false),
        TGPP(Swx.VENDOR, true),
        TGPP_OPTIONAL(Swx.VENDOR, false);

        private final int vendor;
        private final boolean mandatory;

        Kind(int vendor, boolean mandatory) {
            this.vendor = vendor;
            this.mandatory = mandatory;
        }
    }

    private static final List<AvpType> ALL = List.of(values());

    private final int code;
    private final Kind kind;

    AvpType(int code, Kind kind) {
        this.code = code;
        this.kind = kind;
    }

    static boolean isKnown(Avp avp) {
        return ALL.stream().anyMatch(type -> type.matches(avp));
    }

    public Avp of(Octets data) {
        return new Avp(code, kind.vendor, kind.mandatory, data);
    }

    public Avp of(int number) {
        return of(Avp.word(number));
    }

    public Avp of(String text) {
        return of(Octets.utf8(text));
    }

    public Avp group(Avp... members) {
        return group(List.of(members));
    }

    public Avp group(List<Avp> members) {
        return of(new Avps(members).encode());
    }

    boolean matches(Avp avp) {
        return avp.code() == code && avp.vendor() == kind.vendor;
    }

    /** Such as {@code USER-NAME}. */
    String title() {
        return name().replace('_', '-');
    }
}
