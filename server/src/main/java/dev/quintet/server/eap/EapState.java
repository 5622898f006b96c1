package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.Imsi;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The whole state of one conversation, as an immutable value. */
public final class EapState {
    public static final EapState NEW =
            new EapState(MethodContext.BLANK, new Phase.Opening(), null, new Counts(0, 0, false), Optional.empty());

    /** {@code methodAgreed} is set by the peer's first response within a method, after which it may not Nak. */
    record Counts(int rounds, int mismatches, boolean methodAgreed) {}

    final MethodContext context;
    final Phase phase;
    final @Nullable EapPacket lastRequest;
    final Counts counts;

    private final Optional<MethodKeys> keys;

    EapState(
            MethodContext context,
            Phase phase,
            @Nullable EapPacket lastRequest,
            Counts counts,
            Optional<MethodKeys> keys) {
        this.keys = keys;
        this.context = context;
        this.phase = phase;
        this.lastRequest = lastRequest;
        this.counts = counts;
    }

    public Optional<EapMethod> method() {
        return context.proposed().isEmpty() ? Optional.empty() : Optional.of(context.method());
    }

    /** The last identity that the peer gave. */
    public Nai identity() {
        return context.identity();
    }

    /** That of the last identity or, if it has none, of the outer one. */
    public String realm() {
        return context.realm();
    }

    public Optional<Imsi> imsi() {
        return context.imsi();
    }

    public boolean isFast() {
        return context.fast();
    }

    /** The name of its keys (RFC 5247 section 1.4), from the first challenge on. */
    public Octets sessionId() {
        return context.sessionId();
    }

    /** What protects its messages, from the first challenge on. */
    public Optional<MethodKeys> keys() {
        return keys;
    }

    /** Whether this EAP packet has the identifier of the last request. */
    public boolean awaits(Octets eap) {
        return lastRequest != null && eap.size() > 1 && eap.u8(1) == lastRequest.identifier();
    }

    /** Whether a failure notification is out. */
    public boolean isFailing() {
        return phase instanceof Failing;
    }

    /** The reason to record if the peer is never heard from again. */
    public Failure abandoned() {
        if (phase instanceof Failing failing) {
            return failing.failure();
        }
        String last = Optional.ofNullable(lastRequest)
                .flatMap(request -> MethodMessage.parse(request).toOptional())
                .map(MethodMessage::title)
                .orElse("EAP-Request/Identity");
        String hint = Optional.ofNullable(lastRequest)
                .flatMap(request -> phase.silenceHint(request, context))
                .map(text -> text + " Otherwise check")
                .orElse("Check");
        return Cause.PEER_TIMEOUT.because(
                "The peer did not answer " + last + " in time. " + hint + " the path to it, and its own log.");
    }

    EapState counted(Counts next) {
        return new EapState(context, phase, lastRequest, next, keys);
    }
}
