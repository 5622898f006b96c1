package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import java.util.Optional;

/** The peer's end of one conversation, wherever the method runs. */
public interface Supplicant {
    PeerStep receive(Octets eap);

    /** Why the peer has given up, if it has. */
    Optional<PeerFailure> failure();

    static Supplicant of(EapPeer peer) {
        return new Supplicant() {
            @Override
            public PeerStep receive(Octets eap) {
                return peer.receive(eap);
            }

            @Override
            public Optional<PeerFailure> failure() {
                return peer.failure();
            }
        };
    }
}
