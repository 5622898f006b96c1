package dev.quintet.peer.qmi;

import java.util.Arrays;

/** The error codes in a result TLV. */
public enum QmiError {
    NONE(0),
    MALFORMED_MSG(1),
    NO_MEMORY(2),
    INTERNAL(3),
    CLIENT_IDS_EXHAUSTED(5),
    INVALID_CLIENT_ID(7),
    MISSING_ARG(17),
    OP_DEVICE_UNSUPPORTED(25),
    INVALID_SERVICE_TYPE(31),
    REQUESTED_NUM_UNSUPPORTED(42),
    INVALID_ARG(48),
    INVALID_OPERATION(70),
    INVALID_QMI_CMD(71),
    INFO_UNAVAILABLE(74);

    private final int code;

    QmiError(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** Another modem may send codes that are not listed here. */
    public static String describe(int code) {
        return Arrays.stream(values())
                .filter(error -> error.code == code)
                .findFirst()
                .map(error -> error + " (" + code + ")")
                .orElse("error " + code);
    }
}
