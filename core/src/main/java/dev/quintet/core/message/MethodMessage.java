package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;

/** A received message that is well-formed and carries only what its subtype allows. */
public record MethodMessage(EapPacket packet, EapMethod method, Subtype subtype, Attributes attributes) {
    /** The subtype and two reserved bytes. */
    static final int HEADER_SIZE = 3;

    public static Parsed<MethodMessage> parse(EapPacket packet) {
        return Parsed.by(() -> {
            EapMethod method = EapMethod.ofType(packet.type())
                    .orElseThrow(() -> new MalformedException("EAP type " + packet.type() + " is not SIM-based"));
            OctetReader reader = new OctetReader(packet.data());
            int code = reader.take(HEADER_SIZE, "the method's header").u8(0);
            Subtype subtype = Subtype.of(method, code)
                    .orElseThrow(() -> new MalformedException(method.title() + " has no subtype " + code));
            MessageRule rule = packet.code() == EapPacket.Code.REQUEST
                    ? MessageRule.ofRequest(method, subtype)
                    : MessageRule.ofResponse(method, subtype);
            return new MethodMessage(packet, method, subtype, Attributes.parse(reader.rest(), rule));
        });
    }

    /** Checks AT_MAC over the bytes as they arrived, followed by the message-specific {@code extra}. */
    public boolean hasValidMac(MethodKeys keys, Octets extra) throws MalformedException {
        Octets received = attributes.get(AttributeType.AT_MAC);
        Octets zeroed = packet.encode()
                .overwrite(
                        EapPacket.DATA_OFFSET + HEADER_SIZE + attributes.macOffset(),
                        Octets.zeros(MethodKeys.MAC_SIZE));
        return keys.mac(zeroed, extra).equals(received);
    }

    /** The attributes inside AT_ENCR_DATA; none if it is absent. Check the MAC first. */
    public Attributes decrypt(MethodKeys keys) throws MalformedException {
        Octets plaintext = attributes.has(AttributeType.AT_ENCR_DATA)
                ? Aes.decryptCbc(
                        keys.kEncr(), attributes.get(AttributeType.AT_IV), attributes.get(AttributeType.AT_ENCR_DATA))
                : Octets.EMPTY;
        return Attributes.parse(plaintext, MessageRule.ofEncrypted(packet.code() == EapPacket.Code.REQUEST, subtype));
    }

    /** Such as {@code EAP-AKA Challenge}. */
    public String title() {
        return method.title() + " " + subtype.title();
    }
}
