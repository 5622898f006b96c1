package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Sqn;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a request says of a subscriber. A field that is absent stays as it is; null, or empty text, clears it. */
record SubscriberFields(JsonBody body) {
    /** Room for the longest lists of fixed vectors. */
    private static final int MAX_BODY_SIZE = 128 * 1024;

    private static final List<String> PLAIN =
            List.of("amf", "sqn", "indLength", "iccid", "msisdn", "label", "barred", "non3gppAccess");

    static SubscriberFields read(InputStream body, String... further) throws IOException {
        List<String> names = new ArrayList<>(List.of(further));
        Stream.of(CredentialField.values()).map(CredentialField::key).forEach(names::add);
        names.addAll(PLAIN);
        return new SubscriberFields(JsonBody.read(body, names, MAX_BODY_SIZE));
    }

    boolean changesCredentials() {
        return !credentialFields().isEmpty();
    }

    /** The stored credentials with the request's changes, or else the request's alone. */
    Credentials credentials(Optional<Credentials> stored) {
        return stored.map(old -> old.with(credentialFields()))
                .orElseGet(() -> Credentials.parse(credentialFields()))
                .orThrow(problem -> Problem.badRequest(problem + "."));
    }

    /** All but the credentials. */
    void applyTo(SubscriberEntity row) {
        body.optional("amf", Amf::parse).ifPresent(amf -> row.amf = amf.value());
        body.optional("sqn", Sqn::parse).ifPresent(sqn -> {
            row.sqn = sqn.value();
            row.wlanSqn = null;
        });
        if (body.mentions("indLength")) {
            row.indBits = body.number("indLength", 0, Sqn.MAX_IND_BITS).orElse(null);
        }
        row.iccid = text("iccid", Details::parseIccid, row.iccid);
        row.msisdn = text("msisdn", Details::parseMsisdn, row.msisdn);
        row.label = text("label", Details::parseLabel, row.label);
        row.barred = body.flag("barred").orElse(row.barred);
        row.non3gppAccess = body.flag("non3gppAccess").orElse(row.non3gppAccess);
    }

    private @Nullable String text(String field, Function<String, Parsed<String>> parser, @Nullable String stored) {
        return body.mentions(field)
                ? body.optional(field, Parsed::ok)
                        .filter(text -> !text.isBlank())
                        .map(text -> Problem.valid(field, parser.apply(text)))
                        .orElse(null)
                : stored;
    }

    private Map<String, String> credentialFields() {
        Map<String, String> fields = new HashMap<>();
        for (CredentialField field : CredentialField.values()) {
            if (body.mentions(field.key())) {
                Optional<String> text =
                        field.isSecret() ? body.optional(field.key(), Parsed::ok) : body.textOrNumber(field.key());
                fields.put(field.key(), text.orElse(""));
            }
        }
        return fields;
    }
}
