package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import java.util.Optional;

/** Waits for the plaintext of an encrypted identity, which then stands in its place: keys derive from it. */
record Decrypting(Optional<Octets> nonceMt) implements Phase.AwaitingBackend {
    @Override
    public Move on(Event outcome, MethodContext context, Environment environment) {
        Nai permanent = ((Event.Decrypted) outcome).permanent();
        return Identifying.authenticateFully(
                permanent.imsi().orElseThrow(),
                nonceMt,
                context.identifiedAs(permanent, context.checkcode()),
                environment);
    }
}
