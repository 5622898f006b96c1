package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_ENCR_DATA;
import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_KDF;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NOTIFICATION;
import static dev.quintet.core.message.AttributeType.AT_PADDING;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.wellFormed;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A message of the three methods, framed and no more. Unlike the strict codec it can hold, and so send or judge, whatever
 * a standard forbids.
 *
 * @param attributes each with its type and length
 */
record RawMessage(EapPacket.Code code, int identifier, int type, int subtype, List<Octets> attributes) {
    /** No standard assigns these (RFC 4187 section 11). */
    static final Octets UNKNOWN_SKIPPABLE = Octets.of(250, 1, 0, 0);

    static final Octets UNKNOWN_NON_SKIPPABLE = Octets.of(120, 1, 0, 0);
    static final Attribute BLANK_MAC = AT_MAC.of(Octets.zeros(MethodKeys.MAC_SIZE));

    /** The type, the length, and two reserved or counting bytes. */
    private static final int HEAD = 4;

    static RawMessage response(int identifier, EapMethod method, Subtype subtype) {
        return new RawMessage(EapPacket.Code.RESPONSE, identifier, method.type(), number(subtype), List.of());
    }

    static Parsed<RawMessage> parse(EapPacket packet) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(packet.data());
            int subtype = reader.take(3, "the method's header").u8(0);
            return new RawMessage(packet.code(), packet.identifier(), packet.type(), subtype, split(reader.rest()));
        });
    }

    boolean is(Subtype other) {
        return subtype == number(other);
    }

    boolean isChallenge() {
        return is(Subtype.SIM_CHALLENGE) || is(Subtype.AKA_CHALLENGE);
    }

    boolean isIdentityRound() {
        return is(Subtype.SIM_START) || is(Subtype.AKA_IDENTITY);
    }

    List<IdentityRequest> identityRequests() {
        return Stream.of(IdentityRequest.values())
                .filter(request -> has(request.attribute().type()))
                .toList();
    }

    Optional<Notification> notification() {
        return is(Subtype.NOTIFICATION) ? Optional.of(new Notification(number(AT_NOTIFICATION))) : Optional.empty();
    }

    boolean has(AttributeType wanted) {
        return !all(wanted).isEmpty();
    }

    /** The whole attribute. */
    Octets get(AttributeType wanted) {
        demand(has(wanted), wanted + " is missing.");
        return all(wanted).get(0);
    }

    /** What follows the two reserved bytes. */
    Octets value(AttributeType wanted) {
        return get(wanted).from(HEAD);
    }

    int number(AttributeType wanted) {
        return get(wanted).u16(2);
    }

    /** A value that follows its length in bytes. */
    Octets counted(AttributeType wanted) {
        demand(number(wanted) <= value(wanted).size(), wanted + " counts more bytes than it holds.");
        return value(wanted).slice(0, number(wanted));
    }

    List<Integer> kdfs() {
        return all(AT_KDF).stream().map(attribute -> attribute.u16(2)).toList();
    }

    RawMessage plus(Attribute attribute) {
        return plus(attribute.encode());
    }

    RawMessage plus(Octets attribute) {
        return holding(Stream.concat(attributes.stream(), Stream.of(attribute)).toList());
    }

    RawMessage plusKdfs(List<Integer> kdfs) {
        return holding(Stream.concat(
                        attributes.stream(),
                        kdfs.stream().map(kdf -> AT_KDF.of(kdf).encode()))
                .toList());
    }

    /** In place of any attribute of its type. */
    RawMessage with(Attribute attribute) {
        return without(attribute.type()).plus(attribute);
    }

    RawMessage without(AttributeType unwanted) {
        return holding(attributes.stream()
                .filter(attribute -> !isOf(unwanted, attribute))
                .toList());
    }

    /** Changes the whole of an attribute, where it stands. */
    RawMessage editing(AttributeType wanted, UnaryOperator<Octets> edit) {
        return holding(attributes.stream()
                .map(attribute -> isOf(wanted, attribute) ? edit.apply(attribute) : attribute)
                .toList());
    }

    RawMessage holding(List<Octets> others) {
        return new RawMessage(code, identifier, type, subtype, others);
    }

    RawMessage as(int otherSubtype) {
        return new RawMessage(code, identifier, type, otherSubtype, attributes);
    }

    /** Fills in AT_MAC, wherever it stands (RFC 4186 section 10.14). */
    RawMessage signed(MethodKeys keys, Octets extra) {
        RawMessage blank = editing(AT_MAC, mac -> Octets.concat(mac.slice(0, HEAD), Octets.zeros(MethodKeys.MAC_SIZE)));
        return blank.editing(
                AT_MAC, mac -> mac.overwrite(HEAD, keys.mac(blank.packet().encode(), extra)));
    }

    /** Sets AT_IV and AT_ENCR_DATA, and pads the plaintext if it needs that (RFC 4186 section 10.12). */
    RawMessage hiding(List<Octets> hidden, MethodKeys keys, Octets iv) {
        Octets plaintext = Octets.concat(hidden);
        int gap = Math.floorMod(-plaintext.size(), Aes.BLOCK);
        Octets padding =
                gap == 0 ? Octets.EMPTY : AT_PADDING.of(Octets.zeros(gap - 2)).encode();
        return with(AT_IV.of(iv))
                .with(AT_ENCR_DATA.of(Aes.encryptCbc(keys.kEncr(), iv, Octets.concat(plaintext, padding))));
    }

    /** This message with the attributes inside AT_ENCR_DATA in place of its own. */
    RawMessage decrypted(MethodKeys keys) {
        if (!has(AT_ENCR_DATA)) {
            return holding(List.of());
        }
        demand(
                value(AT_IV).size() == Aes.BLOCK && value(AT_ENCR_DATA).size() % Aes.BLOCK == 0,
                "AT_IV or AT_ENCR_DATA does not hold whole blocks.");
        return holding(
                wellFormed(Parsed.by(() -> split(Aes.decryptCbc(keys.kEncr(), value(AT_IV), value(AT_ENCR_DATA))))));
    }

    EapPacket packet() {
        return new EapPacket(
                code, identifier, type, Octets.concat(Octets.of(subtype, 0, 0), Octets.concat(attributes)));
    }

    static int number(Subtype subtype) {
        return MessageBuilder.response(0, EapMethod.SIM, subtype).build().data().u8(0);
    }

    private List<Octets> all(AttributeType wanted) {
        return attributes.stream().filter(attribute -> isOf(wanted, attribute)).toList();
    }

    private static boolean isOf(AttributeType type, Octets attribute) {
        return attribute.u8(0) == type.flag().encode().u8(0);
    }

    private static List<Octets> split(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        List<Octets> attributes = new ArrayList<>();
        while (reader.hasMore()) {
            Octets head = reader.take(2, "an attribute");
            attributes.add(Octets.concat(head, reader.take(head.u8(1) * 4 - 2, "attribute " + head.u8(0))));
        }
        return attributes;
    }
}
