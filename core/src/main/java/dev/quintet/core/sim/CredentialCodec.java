package dev.quintet.core.sim;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The stored form of credentials: a version, then a tag, a length and a value for each field. */
final class CredentialCodec {
    private static final int VERSION = 1;

    private CredentialCodec() {}

    static Secret encode(Map<CredentialField, Octets> values) {
        List<Octets> parts = new ArrayList<>(List.of(Octets.of(VERSION)));
        values.forEach((field, value) -> parts.add(
                Octets.concat(Octets.of(field.tag()), Octets.ofNumber(value.size(), isLong(field) ? 2 : 1), value)));
        return new Secret(Octets.concat(parts));
    }

    static Map<CredentialField, Octets> decode(Secret stored) throws MalformedException {
        OctetReader reader = new OctetReader(stored.reveal());
        if (reader.u8("the version") != VERSION) {
            throw new MalformedException("the format is unknown to this version");
        }
        Map<CredentialField, Octets> values = new EnumMap<>(CredentialField.class);
        while (reader.hasMore()) {
            CredentialField field = CredentialField.withTag(reader.u8("a tag"))
                    .orElseThrow(() -> new MalformedException("a field is unknown to this version"));
            Octets value = reader.take(isLong(field) ? reader.u16(field.key()) : reader.u8(field.key()), field.key());
            if (!field.syntax().admits(value) || values.put(field, value) != null) {
                throw new MalformedException(field.key() + " is damaged or repeated");
            }
        }
        return values;
    }

    private static boolean isLong(CredentialField field) {
        return field == CredentialField.TRIPLETS || field == CredentialField.QUINTETS;
    }
}
