package dev.quintet.wire.diameter;

import java.util.HashMap;
import java.util.Map;

/** A Result-Code (RFC 6733 section 7.1), or 3GPP's Experimental-Result-Code (TS 29.273 section 10.3). */
public record Result(int code, boolean experimental) {
    private static final Map<Result, String> NAMES = new HashMap<>();

    public static final Result SUCCESS = base(2001, "SUCCESS");
    public static final Result COMMAND_UNSUPPORTED = base(3001, "COMMAND_UNSUPPORTED");
    public static final Result UNABLE_TO_DELIVER = base(3002, "UNABLE_TO_DELIVER");
    public static final Result REALM_NOT_SERVED = base(3003, "REALM_NOT_SERVED");
    public static final Result TOO_BUSY = base(3004, "TOO_BUSY");
    public static final Result LOOP_DETECTED = base(3005, "LOOP_DETECTED");
    public static final Result REDIRECT_INDICATION = base(3006, "REDIRECT_INDICATION");
    public static final Result APPLICATION_UNSUPPORTED = base(3007, "APPLICATION_UNSUPPORTED");
    public static final Result INVALID_HDR_BITS = base(3008, "INVALID_HDR_BITS");
    public static final Result UNKNOWN_PEER = base(3010, "UNKNOWN_PEER");
    public static final Result AUTHENTICATION_REJECTED = base(4001, "AUTHENTICATION_REJECTED");
    public static final Result AVP_UNSUPPORTED = base(5001, "AVP_UNSUPPORTED");
    public static final Result AUTHORIZATION_REJECTED = base(5003, "AUTHORIZATION_REJECTED");
    public static final Result INVALID_AVP_VALUE = base(5004, "INVALID_AVP_VALUE");
    public static final Result MISSING_AVP = base(5005, "MISSING_AVP");
    public static final Result NO_COMMON_APPLICATION = base(5010, "NO_COMMON_APPLICATION");
    public static final Result UNABLE_TO_COMPLY = base(5012, "UNABLE_TO_COMPLY");
    public static final Result INVALID_AVP_LENGTH = base(5014, "INVALID_AVP_LENGTH");
    public static final Result NO_COMMON_SECURITY = base(5017, "NO_COMMON_SECURITY");

    public static final Result AUTHENTICATION_DATA_UNAVAILABLE =
            named(new Result(4181, true), "DIAMETER_AUTHENTICATION_DATA_UNAVAILABLE");
    public static final Result USER_UNKNOWN = tgpp(5001, "USER_UNKNOWN");
    public static final Result IDENTITY_NOT_REGISTERED = tgpp(5003, "IDENTITY_NOT_REGISTERED");
    public static final Result ROAMING_NOT_ALLOWED = tgpp(5004, "ROAMING_NOT_ALLOWED");
    public static final Result IDENTITY_ALREADY_REGISTERED = tgpp(5005, "IDENTITY_ALREADY_REGISTERED");
    public static final Result AUTH_SCHEME_NOT_SUPPORTED = tgpp(5006, "AUTH_SCHEME_NOT_SUPPORTED");
    public static final Result UNKNOWN_EPS_SUBSCRIPTION = tgpp(5420, "UNKNOWN_EPS_SUBSCRIPTION");
    public static final Result NO_NON_3GPP_SUBSCRIPTION = tgpp(5450, "USER_NO_NON_3GPP_SUBSCRIPTION");
    public static final Result NO_APN_SUBSCRIPTION = tgpp(5451, "USER_NO_APN_SUBSCRIPTION");
    public static final Result RAT_TYPE_NOT_ALLOWED = tgpp(5452, "RAT_TYPE_NOT_ALLOWED");

    /** The base protocol's code in the wrong AVP, as Magma sends it. */
    public static final Result EXPERIMENTAL_UNABLE_TO_COMPLY =
            named(new Result(5012, true), "experimental DIAMETER_UNABLE_TO_COMPLY");

    /** An answer should have one kind only. If it has both, neither a success nor a redirection hides a refusal. */
    public static Result of(Avps answer) throws AvpException {
        if (!answer.has(AvpType.EXPERIMENTAL_RESULT)) {
            return new Result(answer.number(AvpType.RESULT_CODE), false);
        }
        Result vendors =
                new Result(answer.group(AvpType.EXPERIMENTAL_RESULT).number(AvpType.EXPERIMENTAL_RESULT_CODE), true);
        if (!answer.has(AvpType.RESULT_CODE)) {
            return vendors;
        }
        Result base = new Result(answer.number(AvpType.RESULT_CODE), false);
        return (base.equals(SUCCESS) || base.equals(REDIRECT_INDICATION)) && vendors.code() / 1000 != 2
                ? vendors
                : base;
    }

    /** The request did not reach a node that could serve it, so another peer is worth trying. */
    public boolean isProtocolError() {
        return !experimental && code / 1000 == 3;
    }

    Avp avp() {
        return experimental
                ? AvpType.EXPERIMENTAL_RESULT.group(
                        AvpType.VENDOR_ID.of(Swx.VENDOR), AvpType.EXPERIMENTAL_RESULT_CODE.of(code))
                : AvpType.RESULT_CODE.of(code);
    }

    @Override
    public String toString() {
        return NAMES.getOrDefault(this, experimental ? "an experimental result" : "a result") + " ("
                + Integer.toUnsignedString(code) + ")";
    }

    private static Result base(int code, String name) {
        return named(new Result(code, false), "DIAMETER_" + name);
    }

    private static Result tgpp(int code, String name) {
        return named(new Result(code, true), "DIAMETER_ERROR_" + name);
    }

    private static Result named(Result result, String name) {
        NAMES.put(result, name);
        return result;
    }
}
