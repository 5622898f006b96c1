package dev.quintet.peer.nas;

import dev.quintet.core.peer.PeerFailure;

/** How an authentication ended, as the peer and its NAS saw it. */
public sealed interface Verdict {
    /** An accept, with MS-MPPE keys equal to the peer's MSK. */
    record Accepted() implements Verdict {}

    /** A reject, or an accept that fails a check. */
    record Failed(String cause, String explanation) implements Verdict {
        static Failed of(PeerFailure failure) {
            return new Failed(failure.cause().id(), failure.explanation());
        }

        static Failed protocolError(String explanation) {
            return new Failed(PeerFailure.Cause.PROTOCOL_ERROR.id(), explanation);
        }
    }

    record Unanswered(String explanation) implements Verdict {}
}
