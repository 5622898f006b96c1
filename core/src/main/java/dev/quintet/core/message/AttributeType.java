package dev.quintet.core.message;

import dev.quintet.core.bytes.Octets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The registry of RFC 4187 section 11, RFC 9048 section 8.2 and RFC 9678 section 6. */
public enum AttributeType {
    AT_RAND(1, Layout.BLOCKS),
    AT_AUTN(2, Layout.BLOCK),
    AT_RES(3, Layout.COUNTED_BITS),
    AT_AUTS(4, Layout.AUTS),
    AT_PADDING(6, Layout.PADDING),
    AT_NONCE_MT(7, Layout.BLOCK),
    AT_PERMANENT_ID_REQ(10, Layout.FLAG),
    AT_MAC(11, Layout.BLOCK),
    AT_NOTIFICATION(12, Layout.NUMBER),
    AT_ANY_ID_REQ(13, Layout.FLAG),
    AT_IDENTITY(14, Layout.COUNTED),
    AT_VERSION_LIST(15, Layout.COUNTED),
    AT_SELECTED_VERSION(16, Layout.NUMBER),
    AT_FULLAUTH_ID_REQ(17, Layout.FLAG),
    AT_COUNTER(19, Layout.NUMBER),
    AT_COUNTER_TOO_SMALL(20, Layout.FLAG),
    AT_NONCE_S(21, Layout.BLOCK),
    AT_CLIENT_ERROR_CODE(22, Layout.NUMBER),
    AT_KDF_INPUT(23, Layout.COUNTED),
    AT_KDF(24, Layout.NUMBER),
    AT_IV(129, Layout.BLOCK),
    AT_ENCR_DATA(130, Layout.BLOCKS),
    AT_NEXT_PSEUDONYM(132, Layout.COUNTED),
    AT_NEXT_REAUTH_ID(133, Layout.COUNTED),
    AT_CHECKCODE(134, Layout.HASH),
    AT_RESULT_IND(135, Layout.FLAG),
    AT_BIDDING(136, Layout.NUMBER),
    AT_PUB_ECDHE(152, Layout.PADDED),
    AT_KDF_FS(153, Layout.NUMBER);

    private static final Map<Integer, AttributeType> BY_CODE =
            Arrays.stream(values()).collect(Collectors.toMap(type -> type.code, type -> type));

    final int code;
    final Layout layout;

    AttributeType(int code, Layout layout) {
        this.code = code;
        this.layout = layout;
    }

    static Optional<AttributeType> ofCode(int code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    /** RFC 4186 section 8.1. */
    static boolean isSkippable(int code) {
        return code >= 128;
    }

    public Attribute flag() {
        return of(Octets.EMPTY);
    }

    public Attribute of(int number) {
        return of(Octets.ofNumber(number, 2));
    }

    public Attribute of(Octets payload) {
        return new Attribute(this, payload);
    }
}
