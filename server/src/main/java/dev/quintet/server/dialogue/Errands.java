package dev.quintet.server.dialogue;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.identity.IdentityStore;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.privacy.Decryptor;
import dev.quintet.server.vectors.VectorSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each errand to whoever does it. No future fails: a failure is an event. */
public record Errands(VectorSource vectors, IdentityStore identities, AccessPolicy policy, Decryptor decryptor) {
    private static final Logger log = LoggerFactory.getLogger(Errands.class);

    CompletableFuture<Event> start(Action.Errand errand, Dialogue dialogue) {
        try {
            return dispatch(errand, dialogue).exceptionally(Errands::brokeOff);
        } catch (RuntimeException bug) {
            return CompletableFuture.completedFuture(brokeOff(bug));
        }
    }

    /** The number of a subscriber's last revocation, or the {@code failure} that keeps it from being known. */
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
        return new Event.ErrandFailed(Failure.internalError());
    }

    private CompletableFuture<Event> dispatch(Action.Errand errand, Dialogue dialogue) {
        if (errand instanceof Action.LookUp lookUp) {
            return identities.lookUp(lookUp.identity());
        }
        if (errand instanceof Action.FetchTriplets triplets) {
            return vectors.fetch(triplets);
        }
        if (errand instanceof Action.FetchQuintet quintet) {
            return vectors.fetch(quintet);
        }
        if (errand instanceof Action.Authorise authorise) {
            return policy.refusal(dialogue.call(), dialogue.conversation())
                    .map(refusal -> CompletableFuture.<Event>completedFuture(new Event.ErrandFailed(refusal)))
                    .orElseGet(() -> vectors.authorise(authorise));
        }
        if (errand instanceof Action.Decrypt decrypt) {
            return decryptor.decrypt(decrypt.identity());
        }
        return identities.store(((Action.Store) errand).confirmation(), dialogue.revocationNumber());
    }

    /** Whom a conversation is about, as far as its identity tells without a look-up. */
    Optional<Imsi> subscriber(Conversation conversation) {
        return conversation
                .imsi()
                .or(() -> conversation.identity().imsi())
                .or(() -> identities.claimedImsi(conversation.identity()));
    }
}
