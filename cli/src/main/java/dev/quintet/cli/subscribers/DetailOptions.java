package dev.quintet.cli.subscribers;

import dev.quintet.cli.common.Converters;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Sqn;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for what only the HLR knows of a subscriber. */
final class DetailOptions {
    @Option(names = "--amf", paramLabel = "HEX", description = "The AMF. A new subscriber has 8000.")
    private @Nullable Amf amf;

    @Option(
            names = "--ind-length",
            paramLabel = "BITS",
            description = "The length of IND in the card's SQN, 0 to 10. A new subscriber has the HLR's, 5.")
    private @Nullable Integer indLength;

    @Option(names = "--iccid", paramLabel = "DIGITS", description = "The card's serial number.")
    private @Nullable String iccid;

    @Option(names = "--msisdn", paramLabel = "DIGITS", description = "The phone number, which SWx passes on.")
    private @Nullable String msisdn;

    @Option(names = "--label", paramLabel = "TEXT", description = "Any text, up to 200 characters.")
    private @Nullable String label;

    @Option(
            names = "--non-3gpp-access",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether SWx lets the subscriber in. A new subscriber has true.")
    private @Nullable Boolean non3gppAccess;

    /** The API's fields for the flags that were given. */
    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> flag =
                (name, value) -> Optional.ofNullable(value).ifPresent(given -> fields.put(name, given));
        flag.accept("amf", amf == null ? null : amf.toString());
        flag.accept(
                "indLength",
                indLength == null ? null : Converters.within("--ind-length", indLength, 0, Sqn.MAX_IND_BITS));
        flag.accept("iccid", iccid);
        flag.accept("msisdn", msisdn);
        flag.accept("label", label);
        flag.accept("non3gppAccess", non3gppAccess);
        return fields;
    }
}
