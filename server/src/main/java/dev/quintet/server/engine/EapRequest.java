package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.store.LookupFailure;
import dev.quintet.server.store.SessionQuery;
import java.util.Optional;

/** One request of a NAS, as a transport hands it to {@link EapService}. Only the event loop uses it. */
public interface EapRequest extends SessionQuery {
    /** Asked for when the request begins a session. */
    NasInfo nas();

    /** The whole request, for the trace. */
    Octets packet();

    /** Why the request must be rejected without a session, such as that it has no EAP packet. */
    Optional<Failure> defect();

    /** Says in the transport's own words why the request's key leads to no session. */
    String explain(LookupFailure failure);
}
