package dev.quintet.server.session;

import dev.quintet.core.eap.Nai;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.scenario.FaultRun;
import dev.quintet.server.trace.TraceBuffer;
import dev.quintet.server.trace.TraceEvent;
import java.util.Optional;

/**
 * All that the server knows of one conversation, as an immutable value.
 *
 * @param outerIdentity the first that the peer gave
 * @param revocationNumber that of the subscriber's last revocation before its vector was fetched
 */
public record EapSession(
        NasInfo nas,
        EapState state,
        Nai outerIdentity,
        Optional<FaultRun> faultRun,
        TraceBuffer trace,
        long revocationNumber) {
    /** Before any vector, and for a conversation that a replica of an earlier release stored. */
    EapSession(NasInfo nas, EapState state, Nai outerIdentity, Optional<FaultRun> faultRun, TraceBuffer trace) {
        this(nas, state, outerIdentity, faultRun, trace, 0);
    }

    public static EapSession begin(NasInfo nas) {
        return new EapSession(nas, EapState.NEW, EapState.NEW.identity(), Optional.empty(), TraceBuffer.EMPTY);
    }

    public EapSession at(EapState next, Optional<FaultRun> nextFaultRun) {
        return new EapSession(
                nas,
                next,
                outerIdentity.bytes().isEmpty() ? next.identity() : outerIdentity,
                nextFaultRun,
                trace,
                revocationNumber);
    }

    public EapSession traced(TraceEvent event) {
        return new EapSession(nas, state, outerIdentity, faultRun, trace.plus(event), revocationNumber);
    }

    public EapSession withRevocationNumber(long number) {
        return new EapSession(nas, state, outerIdentity, faultRun, trace, number);
    }
}
