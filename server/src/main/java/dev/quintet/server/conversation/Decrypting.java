package dev.quintet.server.conversation;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import java.util.Optional;

/** Waits for the plaintext of an encrypted identity, which then stands in its place: keys derive from it. */
record Decrypting(Optional<Octets> nonceMt) implements Phase.AwaitingErrand {
    @Override
    public Move on(Event outcome, Exchange exchange, Context context) {
        Nai permanent = ((Event.Decrypted) outcome).permanent();
        return Identifying.authenticateFully(
                permanent.imsi().orElseThrow(),
                nonceMt,
                exchange.identifiedAs(permanent, exchange.checkcode()),
                context);
    }
}
