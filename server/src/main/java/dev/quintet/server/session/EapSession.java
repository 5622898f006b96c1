package dev.quintet.server.session;

import dev.quintet.core.eap.Nai;
import dev.quintet.server.diagnosis.Probe;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.server.trace.TraceBuffer;
import dev.quintet.server.trace.TraceEvent;
import java.time.Instant;
import java.util.Optional;

/**
 * All that the server knows of one conversation, as an immutable value.
 *
 * @param outerIdentity the first that the peer gave
 * @param revocationNumber any revocation after its vector was fetched has a higher number
 */
public record EapSession(
        Instant start,
        NasInfo nas,
        EapState state,
        Nai outerIdentity,
        Optional<FaultRun> faultRun,
        TraceBuffer trace,
        boolean askedHlr,
        long revocationNumber,
        Optional<Probe> probe) {
    public static EapSession begin(Instant start, NasInfo nas) {
        return new EapSession(
                start,
                nas,
                EapState.NEW,
                EapState.NEW.identity(),
                Optional.empty(),
                TraceBuffer.EMPTY,
                false,
                0,
                Optional.empty());
    }

    public EapSession at(EapState next, Optional<FaultRun> nextFaultRun) {
        Nai outer = outerIdentity.bytes().isEmpty() ? next.identity() : outerIdentity;
        return new EapSession(start, nas, next, outer, nextFaultRun, trace, askedHlr, revocationNumber, probe);
    }

    public EapSession traced(TraceEvent event) {
        return withTrace(trace.plus(event));
    }

    public EapSession withoutTrace() {
        return withTrace(TraceBuffer.EMPTY);
    }

    /** Notes that a vector is about to be fetched. */
    public EapSession askingHlr(long lastRevocationNumber) {
        return new EapSession(start, nas, state, outerIdentity, faultRun, trace, true, lastRevocationNumber, probe);
    }

    /** Makes it a probe's conversation for good. */
    public EapSession probing(Probe next) {
        return new EapSession(
                start, nas, state, outerIdentity, faultRun, trace, true, revocationNumber, Optional.of(next));
    }

    private EapSession withTrace(TraceBuffer next) {
        return new EapSession(start, nas, state, outerIdentity, faultRun, next, askedHlr, revocationNumber, probe);
    }
}
