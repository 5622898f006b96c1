package dev.quintet.server.engine;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.policy.AccessPolicy;
import dev.quintet.server.privacy.Decryptor;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.vectors.VectorSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes each backend call to the store, HLR or thread that serves it. No future fails: a failure is an event. */
record BackendCalls(VectorSource vectors, IdentityStore identities, AccessPolicy policy, Decryptor decryptor) {
    private static final Logger log = LoggerFactory.getLogger(BackendCalls.class);

    CompletableFuture<Event> start(Action.BackendCall call, EapSession session) {
        try {
            return dispatch(call, session).exceptionally(BackendCalls::brokeOff);
        } catch (RuntimeException bug) {
            return CompletableFuture.completedFuture(brokeOff(bug));
        }
    }

    /** The number to keep with a vector, or the {@code failure} that keeps it from being known. */
    record RevocationNumber(long value, Optional<Event> failure) {}

    CompletableFuture<RevocationNumber> revocationNumber(Imsi imsi) {
        return identities
                .revocationNumber(imsi)
                .handle((number, failure) -> failure == null
                        ? new RevocationNumber(number, Optional.empty())
                        : new RevocationNumber(0, Optional.of(IdentityStore.unavailable(failure))))
                .exceptionally(bug -> new RevocationNumber(0, Optional.of(brokeOff(bug))));
    }

    /** A bug must not leave a conversation waiting for ever. */
    private static Event brokeOff(Throwable bug) {
        log.error("A conversation broke off", bug);
        return new Event.CallFailed(Failure.internalError());
    }

    private CompletableFuture<Event> dispatch(Action.BackendCall call, EapSession session) {
        if (call instanceof Action.LookUp lookUp) {
            return identities.lookUp(lookUp.identity());
        }
        if (call instanceof Action.FetchTriplets triplets) {
            return vectors.fetch(triplets);
        }
        if (call instanceof Action.FetchQuintet quintet) {
            return vectors.fetch(quintet);
        }
        if (call instanceof Action.Authorise authorise) {
            return policy.refusal(session.nas(), session.state())
                    .map(refusal -> CompletableFuture.<Event>completedFuture(new Event.CallFailed(refusal)))
                    .orElseGet(() -> vectors.authorise(authorise));
        }
        if (call instanceof Action.Decrypt decrypt) {
            return decryptor.decrypt(decrypt.identity());
        }
        return identities.store(((Action.Store) call).confirmation(), session.revocationNumber());
    }

    /** Whom a conversation is about, as far as its identity tells without a look-up. */
    Optional<Imsi> subscriber(EapState state) {
        return state.imsi().or(() -> state.identity().imsi()).or(() -> identities.claimedImsi(state.identity()));
    }
}
