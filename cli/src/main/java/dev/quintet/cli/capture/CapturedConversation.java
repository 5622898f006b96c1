package dev.quintet.cli.capture;

import java.util.List;
import java.util.Set;

/**
 * One authentication, on every link where the capture saw it.
 *
 * @param hops at least one, nearest the peer first
 * @param result how it ended on the hop nearest the peer that saw an end; a time-out if an accept did not get through
 * @param gaps what the capture lacks, which is no fault of the peer or the server
 */
public record CapturedConversation(List<Hop> hops, Result result, Set<Gap> gaps) {
    /** How a conversation ended. */
    public enum Result {
        ACCEPT,
        REJECT,
        TIMEOUT
    }

    /** What a capture can lack. */
    public enum Gap {
        /** The first packet that was captured is not the conversation's first. */
        BEGINNING,
        /** A packet in the middle was not captured. */
        PACKET,
        /** The snap length cut a packet short. */
        TRUNCATED,
        /** The capture, or one of our limits, ended before anyone was late: the silence proves nothing. */
        END,
        /** The file is an export of {@code quintet trace}, in which RES, keys and RADIUS signatures are zeros. */
        MASKED
    }

    public boolean lacks(Gap gap) {
        return gaps.contains(gap);
    }
}
