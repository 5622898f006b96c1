package dev.quintet.core.message;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import java.util.List;
import java.util.Optional;

/**
 * An EAP packet for people, however malformed it is. RES is masked, in the fields and in the bytes.
 *
 * @param masked the packet with zeros in place of RES
 */
public record Dissection(String title, List<Field> fields, Octets masked) {
    public static final String MASKED = "(masked)";

    /** Names and values are printable ASCII. */
    public record Field(String name, String value, List<Field> fields) {
        public Field(String name, String value) {
            this(name, value, List.of());
        }
    }

    /** With {@code keys}, AT_ENCR_DATA is decrypted. */
    public static Dissection of(Octets bytes, Optional<MethodKeys> keys) {
        if (bytes.isEmpty()) {
            return new Dissection("EAP-Start", List.of(), bytes);
        }
        return EapPacket.parse(bytes)
                .fold(
                        packet -> of(packet, keys),
                        problem -> new Dissection(
                                "Malformed EAP",
                                List.of(new Field("Problem", problem)),
                                bytes.slice(0, Math.min(bytes.size(), EapPacket.DATA_OFFSET))
                                        .padTo(bytes.size(), 0)));
    }

    private static Dissection of(EapPacket packet, Optional<MethodKeys> keys) {
        Optional<EapMethod> method = EapMethod.ofType(packet.type());
        if (method.isPresent() && packet.data().size() >= MethodMessage.HEADER_SIZE) {
            return new MethodDissector(packet, keys).dissect(method.get());
        }
        String title = switch (packet.code()) {
            case SUCCESS -> "EAP-Success";
            case FAILURE -> "EAP-Failure";
            case REQUEST, RESPONSE -> typeName(packet.type());
        };
        // Another method's data may be a password.
        boolean isOpen = packet.type() <= EapPacket.NAK;
        return new Dissection(
                title,
                fields(packet),
                isOpen
                        ? packet.encode()
                        : packet.encode()
                                .overwrite(
                                        EapPacket.DATA_OFFSET,
                                        Octets.zeros(packet.data().size())));
    }

    private static List<Field> fields(EapPacket packet) {
        if (packet.data().isEmpty()) {
            return List.of();
        }
        return switch (packet.type()) {
            case EapPacket.IDENTITY ->
                List.of(new Field("Identity", packet.data().printable()));
            case EapPacket.NOTIFICATION ->
                List.of(new Field("Message", packet.data().printable()));
            case EapPacket.NAK ->
                packet.data().split(1).stream()
                        .map(type -> new Field("Wanted", typeName(type.u8(0))))
                        .toList();
            default -> List.of(new Field("Data", packet.data().size() + " bytes " + MASKED));
        };
    }

    private static String typeName(int type) {
        return switch (type) {
            case EapPacket.IDENTITY -> "EAP Identity";
            case EapPacket.NOTIFICATION -> "EAP Notification";
            case EapPacket.NAK -> "EAP Nak";
            default -> EapMethod.ofType(type).map(EapMethod::title).orElse("EAP type " + type);
        };
    }
}
