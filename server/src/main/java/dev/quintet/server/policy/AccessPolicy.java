package dev.quintet.server.policy;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.session.NasInfo;
import java.util.Optional;

/** What the operator allows. */
public interface AccessPolicy {
    /** Whether it has nothing to say of any conversation. */
    boolean isOpen();

    /** {@code imsi} is whom the identity names so far. */
    MethodOptions options(MethodOptions normal, NasInfo nas, String realm, Optional<Imsi> imsi);

    /** Asked once the peer has proved itself. */
    Optional<Failure> refusal(NasInfo nas, EapState state);
}
