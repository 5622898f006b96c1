package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Triplet;
import java.util.List;

/** What can happen to a conversation. */
public sealed interface Event {
    /** The EAP-Message of a request; empty for EAP-Start. */
    record Received(Octets eap) implements Event {}

    record PseudonymKnown(Imsi imsi) implements Event {}

    record ReauthKnown(ReauthContext context) implements Event {}

    record IdentityUnknown() implements Event {}

    /** {@code permanent} holds an IMSI. */
    record Decrypted(Nai permanent) implements Event {}

    /** Perhaps fewer than were asked for, and perhaps repeating. */
    record TripletsIssued(List<Triplet> triplets) implements Event {}

    record QuintetIssued(Quintet quintet) implements Event {}

    record Authorised() implements Event {}

    record Stored() implements Event {}

    record CallFailed(Failure failure) implements Event {}
}
