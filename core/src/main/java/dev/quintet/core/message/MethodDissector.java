package dev.quintet.core.message;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Walks a message's attributes without judging them, unknown ones included. */
final class MethodDissector {
    private final EapPacket packet;
    private final Optional<MethodKeys> keys;

    private record Raw(int code, int offset, Octets body) {
        boolean is(AttributeType type) {
            return code == type.code;
        }
    }

    MethodDissector(EapPacket packet, Optional<MethodKeys> keys) {
        this.packet = packet;
        this.keys = keys;
    }

    Dissection dissect(EapMethod method) {
        int subtype = packet.data().u8(0);
        Octets attributes = packet.data().from(MethodMessage.HEADER_SIZE);
        List<Raw> found = new ArrayList<>();
        Octets shown = attributes.slice(0, split(attributes, found)).padTo(attributes.size(), 0);
        for (Raw raw : found) {
            if (raw.is(AttributeType.AT_RES)) {
                shown = shown.overwrite(raw.offset + 4, Octets.zeros(raw.body.size() - 2));
            }
        }
        return new Dissection(
                method.title() + " "
                        + Subtype.of(method, subtype).map(Subtype::title).orElse("subtype " + subtype),
                fields(attributes, true),
                packet.encode().overwrite(EapPacket.DATA_OFFSET + MethodMessage.HEADER_SIZE, shown));
    }

    /** Returns how many bytes were whole attributes. */
    private static int split(Octets bytes, List<Raw> into) {
        int at = 0;
        while (at + 2 <= bytes.size() && bytes.u8(at + 1) > 0 && at + 4 * bytes.u8(at + 1) <= bytes.size()) {
            int end = at + 4 * bytes.u8(at + 1);
            into.add(new Raw(bytes.u8(at), at, bytes.slice(at + 2, end)));
            at = end;
        }
        return at;
    }

    private List<Dissection.Field> fields(Octets bytes, boolean mayDecrypt) {
        List<Raw> found = new ArrayList<>();
        int left = bytes.size() - split(bytes, found);
        List<Dissection.Field> fields = new ArrayList<>();
        for (Raw raw : found) {
            Optional<AttributeType> type = AttributeType.ofCode(raw.code);
            fields.add(new Dissection.Field(
                    type.map(AttributeType::name).orElse("Attribute " + raw.code),
                    type.map(known -> payload(known, raw).fold(payload -> value(known, payload), problem -> problem))
                            .orElse(raw.body.hex()
                                    + (AttributeType.isSkippable(raw.code) ? " (skippable)" : " (not skippable)")),
                    mayDecrypt && raw.is(AttributeType.AT_ENCR_DATA) ? decrypt(raw, found) : List.of()));
        }
        if (left > 0) {
            fields.add(new Dissection.Field("Problem", "the last " + left + " bytes are no attribute"));
        }
        return fields;
    }

    /** Under the wrong key the plaintext is noise, so it is shown only if it is well-formed. */
    private List<Dissection.Field> decrypt(Raw data, List<Raw> siblings) {
        Optional<Octets> iv = siblings.stream()
                .filter(raw -> raw.is(AttributeType.AT_IV))
                .findFirst()
                .flatMap(raw -> payload(AttributeType.AT_IV, raw).toOptional());
        Optional<Octets> ciphertext = payload(AttributeType.AT_ENCR_DATA, data).toOptional();
        if (keys.isEmpty() || iv.isEmpty() || ciphertext.isEmpty()) {
            return List.of();
        }
        Octets plaintext = Aes.decryptCbc(keys.get().kEncr(), iv.get(), ciphertext.get());
        return split(plaintext, new ArrayList<>()) == plaintext.size()
                ? fields(plaintext, false)
                : List.of(new Dissection.Field("Problem", "it does not decrypt with this conversation's K_encr"));
    }

    private static Parsed<Octets> payload(AttributeType type, Raw raw) {
        return Parsed.by(() -> type.layout.decode(raw.body, type.name()));
    }

    private static String value(AttributeType type, Octets payload) {
        return switch (type) {
            case AT_RES -> payload.size() + " bytes " + Dissection.MASKED;
            case AT_IDENTITY, AT_KDF_INPUT, AT_NEXT_PSEUDONYM, AT_NEXT_REAUTH_ID -> payload.printable();
            case AT_NOTIFICATION -> new Notification(payload.u16(0)).toString();
            case AT_CLIENT_ERROR_CODE -> new ClientError(payload.u16(0)).toString();
            case AT_BIDDING ->
                (payload.u16(0) & MethodConstants.PREFERS_AKA_PRIME) != 0 ? "D=1 (prefers EAP-AKA')" : "D=0";
            case AT_KDF_FS ->
                payload.u16(0)
                        + EcdheGroup.ofCode(payload.u16(0))
                                .map(group -> " (" + group.title() + ")")
                                .orElse("");
            case AT_AUTN -> payload.hex() + " (AMF " + new Autn(payload).amf() + ")";
            case AT_RAND -> payload.split(Rand.SIZE).stream().map(Octets::hex).collect(Collectors.joining(" "));
            case AT_VERSION_LIST ->
                payload.split(2).stream()
                        .map(version -> Long.toString(version.toNumber()))
                        .collect(Collectors.joining(", "));
            case AT_ENCR_DATA, AT_PADDING -> payload.size() + " bytes";
            default -> type.layout == Layout.NUMBER ? Integer.toString(payload.u16(0)) : payload.hex();
        };
    }
}
