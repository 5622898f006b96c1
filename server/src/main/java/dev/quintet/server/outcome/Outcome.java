package dev.quintet.server.outcome;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.session.EapSession;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/**
 * The end of a conversation. It has a failure unless it is an accept.
 *
 * @param imsi whom the identity names, whether or not the peer proved it
 * @param vectorSource empty if no HLR was asked
 */
public record Outcome(
        OutcomeId id,
        Result result,
        Duration latency,
        EapSession session,
        Optional<Imsi> imsi,
        String vectorSource,
        Optional<Failure> failure) {
    public enum Result {
        ACCEPT,
        REJECT,
        TIMEOUT;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Called on the RADIUS event loop, so it must not block. */
    public interface Listener {
        void on(Outcome outcome);
    }

    public EapState state() {
        return session.state();
    }

    public Outcome withoutTrace() {
        return new Outcome(id, result, latency, session.withoutTrace(), imsi, vectorSource, failure);
    }

    public String kind() {
        return state().isFast() ? "fast" : "full";
    }
}
