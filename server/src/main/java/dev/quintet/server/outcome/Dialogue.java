package dev.quintet.server.outcome;

import dev.quintet.core.eap.Nai;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.scenario.Play;
import dev.quintet.server.trace.Journal;
import dev.quintet.server.trace.Moment;
import java.util.Optional;

/**
 * All that the server knows of one conversation, as an immutable value.
 *
 * @param outerIdentity the first that the peer gave
 * @param revocationNumber that of the subscriber's last revocation before its vector was fetched
 */
public record Dialogue(
        Call call,
        Conversation conversation,
        Nai outerIdentity,
        Optional<Play> play,
        Journal journal,
        long revocationNumber) {
    /** Before any vector, and for a conversation that a replica of an earlier release stored. */
    Dialogue(Call call, Conversation conversation, Nai outerIdentity, Optional<Play> play, Journal journal) {
        this(call, conversation, outerIdentity, play, journal, 0);
    }

    public static Dialogue begin(Call call) {
        return new Dialogue(call, Conversation.NEW, Conversation.NEW.identity(), Optional.empty(), Journal.EMPTY);
    }

    public Dialogue at(Conversation next, Optional<Play> nextPlay) {
        return new Dialogue(
                call,
                next,
                outerIdentity.bytes().isEmpty() ? next.identity() : outerIdentity,
                nextPlay,
                journal,
                revocationNumber);
    }

    public Dialogue noting(Moment moment) {
        return new Dialogue(call, conversation, outerIdentity, play, journal.plus(moment), revocationNumber);
    }

    public Dialogue withRevocationNumber(long number) {
        return new Dialogue(call, conversation, outerIdentity, play, journal, number);
    }
}
