package dev.quintet.cli.common;

import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that describe a subscriber, for the HLR and for a card alike. */
public final class SubscriberOptions {
    @Option(names = "--imsi", paramLabel = "I", description = "The IMSI, 6 to 15 digits.")
    private @Nullable Imsi imsi;

    @Option(names = "--sqn", paramLabel = "HEX", description = "The last sequence number used. Default: 0.")
    private @Nullable Sqn sqn;

    @Mixin
    private final CredentialOptions credentials = new CredentialOptions();

    public boolean isAnyGiven() {
        return imsi != null || sqn != null || !credentials.given().isEmpty();
    }

    public Imsi imsi() {
        if (imsi == null) {
            throw Exit.BAD_INPUT.because("--imsi is missing.");
        }
        return imsi;
    }

    public Credentials credentials() {
        return Credentials.parse(credentials.given(), CredentialField::flag)
                .orThrow(problem -> Exit.BAD_INPUT.because(problem + "."));
    }

    /** The credential flags that were given, unchecked and by field name, for a change to stored credentials. */
    public Map<String, String> credentialFields() {
        Map<String, String> fields = new LinkedHashMap<>();
        credentials.given().forEach((field, text) -> fields.put(field.key(), text));
        return fields;
    }

    public Sqn sqn() {
        return sqn == null ? Sqn.ZERO : sqn;
    }
}
