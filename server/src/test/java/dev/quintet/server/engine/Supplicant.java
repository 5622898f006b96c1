package dev.quintet.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.TestCard;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A peer and its NAS, one request at a time. It remembers its identities from one conversation to the next. */
final class Supplicant {
    private static final AtomicLong NEXT_IMSI = new AtomicLong(1_019_900_000_000L);

    final Imsi imsi = new Imsi("00" + NEXT_IMSI.incrementAndGet());
    final TestCard card = new TestCard();
    private final PeerMemory.Store memory = PeerMemory.Store.inProcess();
    private final PeerSettings settings;
    private EapPeer peer;
    private MemoryRequest next;
    private PeerStep step;

    Supplicant(EapMethod method) {
        this(method, ForwardSecrecy.OFFERED);
    }

    Supplicant(EapMethod method, ForwardSecrecy forwardSecrecy) {
        settings = PeerSettings.of(List.of(method), imsi, TestCard.REALM).withForwardSecrecy(forwardSecrecy);
        begin();
    }

    /** Begins a conversation with the peer's identity. */
    void begin() {
        peer = new EapPeer(settings, card, memory, Randomness.secure());
        receive(new MemoryRequest.Result(
                MemoryRequest.Kind.CHALLENGE,
                Octets.EMPTY,
                EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode()));
    }

    /** Null once the conversation is over. */
    MemoryRequest next() {
        return next;
    }

    MemoryRequest.Result receive(MemoryRequest.Result result) {
        step = peer.receive(result.eap());
        next = step instanceof PeerStep.Respond respond
                ? new MemoryRequest("ap", result.value(), respond.packet().encode())
                : null;
        return result;
    }

    MemoryRequest.Result step(TestServer server) {
        return receive(server.send(next));
    }

    /** Sends the remaining requests to the servers in turn, and checks that both ends have the same MSK. */
    void finish(TestServer... servers) {
        MemoryRequest.Result last = null;
        for (int round = 0; next != null && round < 10; round++) {
            last = step(servers[round % servers.length]);
        }
        assertAccepted(last);
    }

    void assertAccepted(MemoryRequest.Result last) {
        assertThat(last.kind()).isEqualTo(MemoryRequest.Kind.ACCEPT);
        assertThat(((PeerStep.Succeeded) step).keys().msk().reveal()).isEqualTo(last.value());
    }
}
