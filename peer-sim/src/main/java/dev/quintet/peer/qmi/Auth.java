package dev.quintet.peer.qmi;

import dev.quintet.core.eap.EapMethod;
import java.util.List;

/** QMI_AUTH's numbers: its optional TLVs, and the values in them. */
public final class Auth {
    public static final int SERVICE = 0x07;
    public static final int MAJOR_VERSION = 1;
    public static final int MINOR_VERSION = 7;
    public static final int MAX_SLOTS = 3;
    /** In both result indications. */
    public static final int SUCCESS = 0;

    public static final int EAP_FAILURE = 1;

    public static final int TLV_REPORT_NOTIFICATIONS = 0x10;
    public static final int TLV_MESSAGES = 0x10;
    public static final int TLV_REQUEST_FIELDS = 0x10;
    public static final int TLV_RESPONSE_FIELDS = 0x11;
    public static final int TLV_INDICATION_FIELDS = 0x12;
    public static final int TLV_METHODS = 0x10;
    public static final int TLV_IDENTITY = 0x11;
    public static final int TLV_META_IDENTITY = 0x12;
    public static final int TLV_ALGORITHM = 0x13;
    public static final int TLV_AKA_CHALLENGE = 0x10;
    public static final int TLV_AKA_OUTPUT = 0x10;
    public static final int TLV_SUBSCRIPTION = 0x10;

    private Auth() {}

    public static int methodMask(List<EapMethod> methods) {
        return methods.stream()
                .mapToInt(method -> switch (method) {
                    case SIM -> 1;
                    case AKA -> 2;
                    case AKA_PRIME -> 4;
                })
                .reduce(0, (a, b) -> a | b);
    }

    /** The TLV of GET_SUPPORTED_FIELDS that describes one direction. */
    public static int fieldsTlv(QmiMessage.Kind direction) {
        return switch (direction) {
            case REQUEST -> TLV_REQUEST_FIELDS;
            case RESPONSE -> TLV_RESPONSE_FIELDS;
            case INDICATION -> TLV_INDICATION_FIELDS;
        };
    }
}
