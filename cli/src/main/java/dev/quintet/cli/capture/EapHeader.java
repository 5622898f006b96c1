package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;

/** The first bytes of an EAP packet that may be cut or malformed (RFC 3748 section 4). A field that is missing is -1. */
record EapHeader(int code, int identifier, int type, int subtype) {
    static final int REQUEST = 1;
    static final int RESPONSE = 2;
    static final int SUCCESS = 3;
    static final int FAILURE = 4;

    private static final int AKA_CHALLENGE = 1;
    private static final int SIM_CHALLENGE = 11;
    private static final int REAUTHENTICATION = 13;

    static EapHeader of(Octets start) {
        return new EapHeader(at(start, 0), at(start, 1), at(start, 4), at(start, 5));
    }

    boolean isIdentity() {
        return type == EapPacket.IDENTITY && (code == REQUEST || code == RESPONSE);
    }

    /** Whether enough is there to know that it comes later than the identity. */
    boolean isAfterIdentity() {
        return type > EapPacket.IDENTITY;
    }

    /** Whether it has an AT_MAC over random values, so that no other conversation has the same bytes. */
    boolean isUnique() {
        return EapMethod.ofType(type).isPresent()
                && (subtype == AKA_CHALLENGE || subtype == SIM_CHALLENGE || subtype == REAUTHENTICATION);
    }

    boolean mayShareIdentifier(EapHeader other) {
        return identifier < 0 || other.identifier < 0 || identifier == other.identifier;
    }

    /** Whether a server would usually send this after that response. */
    boolean follows(EapHeader response) {
        return identifier == (code == REQUEST ? (response.identifier + 1) & 0xff : response.identifier);
    }

    private static int at(Octets bytes, int offset) {
        return offset < bytes.size() ? bytes.u8(offset) : -1;
    }
}
