package dev.quintet.server.trace;

import dev.quintet.server.conversation.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The moments of a conversation, newest first. It stops growing at a limit, and says so. */
public record Journal(@Nullable Journal earlier, @Nullable Moment last, int size) {
    public static final Journal EMPTY = new Journal(null, null, 0);

    private static final int MAX_SIZE = 16 * 1024;
    private static final int MOMENT_SIZE = 100;

    public Journal plus(Moment moment) {
        if (size > MAX_SIZE) {
            return this;
        }
        int grown = size
                + MOMENT_SIZE
                + (moment instanceof Moment.Packet packet ? packet.radius().size() : 0);
        return new Journal(
                this,
                grown > MAX_SIZE
                        ? new Moment.Note(
                                moment.time(), "The trace ends here, at its limit of " + MAX_SIZE / 1024 + " KiB.")
                        : moment,
                grown);
    }

    /** Oldest first. */
    List<Moment> moments() {
        List<Moment> moments = new ArrayList<>();
        for (Journal journal = this; journal != null && journal.last != null; journal = journal.earlier) {
            moments.add(journal.last);
        }
        Collections.reverse(moments);
        return moments;
    }

    public boolean askedHlr() {
        return (last instanceof Moment.Asked asked
                        && (asked.errand() instanceof Action.FetchQuintet
                                || asked.errand() instanceof Action.FetchTriplets))
                || (earlier != null && earlier.askedHlr());
    }
}
