package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;

/** An attribute as it is framed. Its value is not judged, so that a bad one spoils no packet (RFC 6929 section 2.8). */
public record RadiusAttribute(int type, Octets value) {
    public static final int MAX_VALUE_SIZE = 253;

    public static final int USER_NAME = 1;
    public static final int NAS_IP_ADDRESS = 4;
    public static final int NAS_PORT = 5;
    public static final int SERVICE_TYPE = 6;
    public static final int FRAMED_IP_ADDRESS = 8;
    public static final int FRAMED_MTU = 12;
    public static final int REPLY_MESSAGE = 18;
    public static final int STATE = 24;
    public static final int CLASS = 25;
    public static final int VENDOR_SPECIFIC = 26;
    public static final int SESSION_TIMEOUT = 27;
    public static final int CALLED_STATION_ID = 30;
    public static final int CALLING_STATION_ID = 31;
    public static final int NAS_IDENTIFIER = 32;
    public static final int PROXY_STATE = 33;
    public static final int ACCT_STATUS_TYPE = 40;
    public static final int ACCT_DELAY_TIME = 41;
    public static final int ACCT_INPUT_OCTETS = 42;
    public static final int ACCT_OUTPUT_OCTETS = 43;
    public static final int ACCT_SESSION_ID = 44;
    public static final int ACCT_SESSION_TIME = 46;
    public static final int ACCT_TERMINATE_CAUSE = 49;
    public static final int ACCT_MULTI_SESSION_ID = 50;
    public static final int ACCT_INPUT_GIGAWORDS = 52;
    public static final int ACCT_OUTPUT_GIGAWORDS = 53;
    public static final int EVENT_TIMESTAMP = 55;
    public static final int NAS_PORT_TYPE = 61;
    public static final int EAP_MESSAGE = 79;
    public static final int MESSAGE_AUTHENTICATOR = 80;
    public static final int ACCT_INTERIM_INTERVAL = 85;
    public static final int NAS_PORT_ID = 87;
    public static final int CHARGEABLE_USER_IDENTITY = 89;
    public static final int NAS_IPV6_ADDRESS = 95;
    public static final int FRAMED_INTERFACE_ID = 96;
    public static final int FRAMED_IPV6_PREFIX = 97;
    public static final int ERROR_CAUSE = 101;
    public static final int EAP_KEY_NAME = 102;
    public static final int OPERATOR_NAME = 126;
    public static final int FRAMED_IPV6_ADDRESS = 168;

    static final int CHAP_PASSWORD = 3;

    private static final int VENDOR_SIZE = 4;

    public RadiusAttribute {
        if (value.size() > MAX_VALUE_SIZE) {
            throw new IllegalArgumentException("attribute " + type + " would hold " + value.size() + " bytes");
        }
    }

    public static RadiusAttribute of(int type, String text) {
        return new RadiusAttribute(type, Octets.utf8(text));
    }

    public static RadiusAttribute of(int type, int number) {
        return new RadiusAttribute(type, Octets.ofNumber(number, 4));
    }

    /** An EAP packet in as many attributes as it needs (RFC 3579 section 3.1). */
    public static List<RadiusAttribute> eapMessage(Octets eap) {
        List<RadiusAttribute> pieces = new ArrayList<>();
        eap.split(MAX_VALUE_SIZE).forEach(piece -> pieces.add(new RadiusAttribute(EAP_MESSAGE, piece)));
        return pieces;
    }

    /** Attributes side by side, as in a Vendor-Specific attribute. */
    static List<RadiusAttribute> parseAll(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        List<RadiusAttribute> attributes = new ArrayList<>();
        while (reader.hasMore()) {
            int type = reader.u8("an attribute");
            attributes.add(
                    new RadiusAttribute(type, reader.take(reader.u8("an attribute's length") - 2, "an attribute")));
        }
        return attributes;
    }

    /** The vendor of a Vendor-Specific attribute, and 0 for any other. */
    public int vendor() {
        return type == VENDOR_SPECIFIC && value.size() > VENDOR_SIZE
                ? (int) value.slice(0, VENDOR_SIZE).toNumber()
                : 0;
    }

    /** What a Vendor-Specific attribute holds, if it has the usual layout (RFC 2865 section 5.26). */
    public List<RadiusAttribute> vendorAttributes() {
        try {
            return vendor() == 0 ? List.of() : parseAll(value.from(VENDOR_SIZE));
        } catch (MalformedException otherLayout) {
            return List.of();
        }
    }

    public int size() {
        return 2 + value.size();
    }

    Octets encode() {
        return new OctetWriter(size()).u8(type).u8(size()).put(value).finish();
    }
}
