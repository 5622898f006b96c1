package dev.quintet.server.identity;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Event;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps {@link RecentContexts} in step with what this server commits. */
final class RecentIdentities {
    private final Optional<RecentContexts> contexts;

    /**
     * Only a server that is {@code alone} on its database keeps contexts. With one that a replica had spent, it would
     * reject the peer at the end, where it should have asked for a full authentication at the start.
     */
    RecentIdentities(boolean alone) {
        contexts = alone ? Optional.of(new RecentContexts()) : Optional.empty();
    }

    /** Empty if only the database can tell. */
    Optional<Event> find(IdentityCipher.Claim claim, Instant now) {
        return contexts.filter(recent -> claim.kind() == IdentityKind.REAUTH)
                .flatMap(recent -> recent.find(claim, now))
                .map(Event.ReauthKnown::new);
    }

    void follow(Written written) {
        if (written instanceof Written.Replaced replaced) {
            Confirmation.Full full = replaced.confirmation();
            contexts.ifPresent(recent -> replaced.reauthId()
                    .ifPresentOrElse(
                            token -> recent.add(token, full.context(), replaced.expiry()),
                            () -> recent.forget(full.imsi(), full.method())));
        } else if (written instanceof Written.Spent spent) {
            Confirmation.Fast fast = spent.confirmation();
            contexts.ifPresent(recent -> spent.next()
                    .filter(next -> spent.refusal().isEmpty())
                    .ifPresentOrElse(
                            next -> recent.advance(fast, spent.spent(), next),
                            () -> recent.forget(fast.imsi(), fast.method())));
        } else {
            forgetContexts(((Written.Revoked) written).imsi());
        }
    }

    void forgetContexts(Imsi imsi) {
        contexts.ifPresent(recent -> Stream.of(EapMethod.values()).forEach(method -> recent.forget(imsi, method)));
    }
}
