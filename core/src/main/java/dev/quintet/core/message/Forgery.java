package dev.quintet.core.message;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A message that is changed on purpose, to see what the other end makes of it. */
public record Forgery(MethodMessage original, List<Attribute> attributes, List<Integer> unknownTypes) {
    public static Forgery of(MethodMessage message) {
        return new Forgery(message, message.attributes().list(), List.of());
    }

    public static Octets flipLastBit(Octets bytes) {
        return bytes.overwrite(bytes.size() - 1, Octets.of(bytes.u8(bytes.size() - 1) ^ 1));
    }

    /** In place of any attribute of its type. */
    public Forgery with(Attribute attribute) {
        return new Forgery(
                original,
                Stream.concat(without(attribute.type()).attributes.stream(), Stream.of(attribute))
                        .toList(),
                unknownTypes);
    }

    public Forgery without(AttributeType type) {
        return new Forgery(
                original,
                attributes.stream()
                        .filter(attribute -> attribute.type() != type)
                        .toList(),
                unknownTypes);
    }

    public Forgery withUnknown(int type) {
        return new Forgery(
                original,
                attributes,
                Stream.concat(unknownTypes.stream(), Stream.of(type)).toList());
    }

    /** A message that has AT_MAC is signed again, so that the change is all that is wrong with it. */
    public EapPacket build(Optional<MethodKeys> keys, Octets macExtra) {
        EapPacket packet = original.packet();
        MessageBuilder message =
                new MessageBuilder(packet.code(), packet.identifier(), original.method(), original.subtype());
        List<Attribute> unsigned = without(AttributeType.AT_MAC).attributes;
        unsigned.forEach(message::add);
        unknownTypes.forEach(message::addUnknown);
        return unsigned.size() < attributes.size() ? message.sign(keys.orElseThrow(), macExtra) : message.build();
    }
}
