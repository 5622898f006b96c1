package dev.quintet.server.trace;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Dissection;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AttributeDictionary;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A conversation as it is stored and served. It holds no key.
 *
 * @param keyIdentity the exact identity that the keys derive from, if it came to keys
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Trace(
        String start,
        String nas,
        @Nullable String keyIdentity,
        @Nullable String keyIdentityHex,
        @Nullable Verdict reaction,
        List<Step> steps) {
    /** What the peer did about a scenario's fault. {@code allowed} is null where the server cannot tell. */
    public record Verdict(
            String fault, String answer, @Nullable Boolean allowed, String rule) {}

    /**
     * An arrow between {@code peer}, {@code server} and {@code hlr}, or a note at the server.
     *
     * @param packet the masked RADIUS packet in hex
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Step(
            long micros,
            String from,
            String to,
            String title,
            List<Dissection.Field> fields,
            List<Dissection.Field> radius,
            @Nullable String packet) {}

    public static final String PEER = "peer";
    public static final String SERVER = "server";
    static final String HLR = "hlr";

    public static Trace of(
            Instant start,
            InetSocketAddress nas,
            EapState state,
            Optional<FaultRun> faultRun,
            TraceBuffer trace,
            AttributeDictionary dictionary) {
        Optional<Nai> keyIdentity = state.keys().map(keys -> state.identity());
        return new Trace(
                start.toString(),
                Addresses.format(nas),
                keyIdentity.map(Nai::toString).orElse(null),
                keyIdentity.map(identity -> identity.bytes().hex()).orElse(null),
                faultRun.flatMap(known -> known.reaction()
                                .map(reaction -> new Verdict(
                                        known.scenario().fault().id(),
                                        reaction.answer(),
                                        reaction.allowed().orElse(null),
                                        reaction.rule())))
                        .orElse(null),
                trace.events().stream()
                        .flatMap(event -> new TraceRenderer(ChronoUnit.MICROS.between(start, event.time()), dictionary)
                                .render(event).stream())
                        .toList());
    }
}
