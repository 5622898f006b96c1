package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The two codings of TS 102 310. */
public enum EapEdition {
    DRAFT(0x01),
    PUBLISHED(0x80);

    private static final int TAG_DISCRETIONARY = 0x73;
    private static final int TAG_CONTENT = 0xa0;
    private static final Octets TYPE_EAP = Tlv.encode(0x80, Octets.of(0x81));

    /** What an application's record in EF_DIR says of its EAP clients (section 5.2). */
    public record Listing(EapEdition edition, Map<Integer, Integer> directoryOfType, Octets label) {
        public Octets encode() {
            int tag = edition.firstTag;
            return Tlv.encode(
                    TAG_DISCRETIONARY,
                    edition == DRAFT ? TYPE_EAP : Octets.EMPTY,
                    Tlv.encode(
                            TAG_CONTENT,
                            Tlv.encode(tag, numbers(directoryOfType.keySet(), 1)),
                            Tlv.encode(tag + 1, numbers(directoryOfType.values(), 2)),
                            Tlv.encode(tag + 2, label)));
        }

        private static Octets numbers(Collection<Integer> values, int size) {
            return Octets.concat(
                    values.stream().map(value -> Octets.ofNumber(value, size)).toList());
        }
    }

    private final int firstTag;

    EapEdition(int firstTag) {
        this.firstTag = firstTag;
    }

    public static Parsed<EapEdition> parse(String id) {
        return switch (id) {
            case "draft" -> Parsed.ok(DRAFT);
            case "published" -> Parsed.ok(PUBLISHED);
            default -> Parsed.malformed("must be draft or published");
        };
    }

    /** Reads the inside of an application template, in either edition. */
    public static Optional<Listing> listingIn(Octets template) throws MalformedException {
        Octets content = Tlv.find(template, TAG_DISCRETIONARY, TAG_CONTENT).orElse(Octets.EMPTY);
        for (EapEdition edition : values()) {
            Octets types = Tlv.find(content, edition.firstTag).orElse(Octets.EMPTY);
            OctetReader files =
                    new OctetReader(Tlv.find(content, edition.firstTag + 1).orElse(Octets.EMPTY));
            Map<Integer, Integer> directories = new LinkedHashMap<>();
            for (int i = 0; i < types.size(); i++) {
                directories.put(types.u8(i), files.u16("the list of DF_EAP"));
            }
            if (!directories.isEmpty()) {
                return Optional.of(new Listing(
                        edition,
                        directories,
                        Tlv.find(content, edition.firstTag + 2).orElse(Octets.EMPTY)));
            }
        }
        return Optional.empty();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
