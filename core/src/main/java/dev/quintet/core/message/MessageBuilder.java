package dev.quintet.core.message;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import java.util.ArrayList;
import java.util.List;

/** Writes a message, with its attributes in the order that they are added. */
public final class MessageBuilder {
    private final EapPacket.Code code;
    private final int identifier;
    private final EapMethod method;
    private final List<Octets> parts = new ArrayList<>();

    MessageBuilder(EapPacket.Code code, int identifier, EapMethod method, Subtype subtype) {
        this.code = code;
        this.identifier = identifier;
        this.method = method;
        parts.add(Octets.of(subtype.code, 0, 0));
    }

    public static MessageBuilder request(int identifier, EapMethod method, Subtype subtype) {
        return new MessageBuilder(EapPacket.Code.REQUEST, identifier, method, subtype);
    }

    public static MessageBuilder response(int identifier, EapMethod method, Subtype subtype) {
        return new MessageBuilder(EapPacket.Code.RESPONSE, identifier, method, subtype);
    }

    public MessageBuilder add(Attribute attribute) {
        parts.add(attribute.encode());
        return this;
    }

    void addUnknown(int type) {
        parts.add(Octets.of(type, 1, 0, 0));
    }

    public MessageBuilder addIf(boolean condition, Attribute attribute) {
        return condition ? add(attribute) : this;
    }

    public MessageBuilder addKdfs(List<Integer> kdfs) {
        kdfs.forEach(kdf -> add(AttributeType.AT_KDF.of(kdf)));
        return this;
    }

    /** Adds AT_IV and AT_ENCR_DATA (RFC 4186 section 10.12), unless there is nothing to hide. */
    public MessageBuilder encrypt(MethodKeys keys, Randomness randomness, List<Attribute> hidden) {
        if (hidden.isEmpty()) {
            return this;
        }
        Octets plaintext = Octets.EMPTY;
        for (Attribute attribute : hidden) {
            plaintext = Octets.concat(plaintext, attribute.encode());
        }
        int padding = Math.floorMod(-plaintext.size(), Aes.BLOCK);
        if (padding > 0) {
            plaintext = Octets.concat(
                    plaintext,
                    AttributeType.AT_PADDING.of(Octets.zeros(padding - 2)).encode());
        }
        Octets iv = randomness.next(Aes.BLOCK);
        return add(AttributeType.AT_IV.of(iv))
                .add(AttributeType.AT_ENCR_DATA.of(Aes.encryptCbc(keys.kEncr(), iv, plaintext)));
    }

    public EapPacket build() {
        return new EapPacket(code, identifier, method.type(), Octets.concat(parts));
    }

    /** Ends the message with AT_MAC over itself and the message-specific {@code extra}. */
    public EapPacket sign(MethodKeys keys, Octets extra) {
        add(AttributeType.AT_MAC.of(Octets.zeros(MethodKeys.MAC_SIZE)));
        EapPacket blank = build();
        return new EapPacket(
                code,
                identifier,
                method.type(),
                blank.data().overwrite(blank.data().size() - MethodKeys.MAC_SIZE, keys.mac(blank.encode(), extra)));
    }
}
