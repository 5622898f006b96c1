package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;

/** An AVP that is missing or wrong, with what RFC 6733 section 7.1.5 answers to it. Its message quotes no data. */
public final class AvpException extends Exception {
    private final transient Result result;
    private final transient Avp failed;

    AvpException(Result result, Avp failed, String problem) {
        super(problem, null, false, false);
        this.result = result;
        this.failed = failed;
    }

    public static AvpException invalid(AvpType type, Octets data, String problem) {
        return new AvpException(Result.INVALID_AVP_VALUE, type.of(data), type.title() + " " + problem);
    }

    public Response response() {
        return Response.of(
                result, AvpType.ERROR_MESSAGE.of(String.valueOf(getMessage())), AvpType.FAILED_AVP.group(failed));
    }
}
