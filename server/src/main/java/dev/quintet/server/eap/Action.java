package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Resync;
import java.util.Optional;

/** What a conversation needs done next. */
public sealed interface Action {
    /** An EAP request for the peer. {@code repeated} marks the last one again, after a response that did not match it. */
    record Send(EapPacket request, boolean repeated) implements Action {}

    record Accept(EapPacket success, Secret msk) implements Action {}

    record Reject(EapPacket packet, Failure failure) implements Action {}

    /** Work for the HLR, a store or another thread, whose outcome is the conversation's next event. */
    sealed interface BackendCall extends Action {}

    record LookUp(Nai identity) implements BackendCall {}

    record Decrypt(Nai identity) implements BackendCall {}

    record FetchTriplets(Imsi imsi, int count) implements BackendCall {}

    /** {@code networkName} is the one for AT_KDF_INPUT, and empty in EAP-AKA. */
    record FetchQuintet(Imsi imsi, Octets networkName, Optional<Resync> resync) implements BackendCall {}

    /** The peer has proved itself: may it have access? */
    record Authorise(Imsi imsi, boolean fast) implements BackendCall {}

    record Store(Confirmation confirmation) implements BackendCall {}
}
