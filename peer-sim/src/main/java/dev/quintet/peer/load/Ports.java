package dev.quintet.peer.load;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The NAS's sockets. They match replies to requests, and retransmit as RFC 5080 section 2.2.1 says. */
final class Ports implements AutoCloseable {
    private static final long FIRST_WAIT = TimeUnit.SECONDS.toNanos(2);
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(16);
    private static final int RECEIVE_BUFFER = 1 << 20;

    interface Listener {
        void ended(Attempt attempt, Verdict verdict);

        void retransmitted(Attempt attempt);

        void strayed();
    }

    private static final class Port {
        final DatagramChannel channel;
        final @Nullable Request[] open = new Request[Target.REQUESTS_PER_PORT];
        int used;
        int identifier;

        Port(DatagramChannel channel) {
            this.channel = channel;
        }
    }

    private static final class Request {
        final Attempt attempt;
        final RadiusPacket packet;
        final long firstSent = System.nanoTime();
        long wait = FIRST_WAIT;
        long lastSent = firstSent;

        Request(Attempt attempt, RadiusPacket packet) {
            this.attempt = attempt;
            this.packet = packet;
        }
    }

    private final Target target;
    private final Randomness randomness;
    private final Listener listener;
    private final Selector selector;
    private final List<Port> ports = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(RadiusPacket.MAX_SIZE);
    private final SplittableRandom jitter = new SplittableRandom();
    private int turn;
    private int swept;
    private int inFlight;
    private boolean answered;
    private String trouble =
            "it stayed silent. Check --server and --secret, and that it knows this machine as a client.";

    Ports(Target target, Randomness randomness, Listener listener) throws IOException {
        this.target = target;
        this.randomness = randomness;
        this.listener = listener;
        selector = Selector.open();
        try {
            while (ports.size() < target.ports()) {
                Port port = new Port(DatagramChannel.open());
                ports.add(port);
                port.channel
                        .setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER)
                        .connect(target.server())
                        .configureBlocking(false)
                        .register(selector, SelectionKey.OP_READ, port);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    int inFlight() {
        return inFlight;
    }

    /** Whether any genuine reply has come. */
    boolean wereAnswered() {
        return answered;
    }

    /** A conversation stays on one port, as load balancers expect. Some port must have room. */
    void start(Attempt attempt) {
        do {
            turn = (turn + 1) % ports.size();
        } while (ports.get(turn).used == Target.REQUESTS_PER_PORT);
        Port port = ports.get(turn);
        port.used++;
        inFlight++;
        proceed(port, attempt, attempt.relay().start());
    }

    /** Handles the replies that are there, or else the first to come within the time. */
    void poll(long nanos) throws IOException {
        Consumer<SelectionKey> reader = key -> drain((Port) key.attachment());
        if (nanos <= 0) {
            selector.selectNow(reader);
        } else {
            selector.select(reader, TimeUnit.NANOSECONDS.toMillis(nanos - 1) + 1);
        }
    }

    /**
     * Retransmits, or gives up, whatever has waited long enough. After about {@code burst} retransmissions it returns false,
     * and the next call goes on from there.
     */
    boolean sweep(long now, int burst) {
        for (int sent = 0; swept < ports.size(); swept++) {
            if (sent >= burst) {
                return false;
            }
            sent += sweep(ports.get(swept), now);
        }
        swept = 0;
        return true;
    }

    private int sweep(Port port, long now) {
        long timeout = target.timeout().toNanos();
        int sent = 0;
        for (Request request : port.open) {
            if (request == null) {
                continue;
            }
            if (now - request.firstSent >= timeout) {
                port.open[request.packet.identifier()] = null;
                end(port, request.attempt, new Verdict.Unanswered(explainSilence(request.attempt)));
            } else if (now - request.lastSent >= request.wait) {
                request.lastSent = now;
                request.wait = (long) (Math.min(2 * request.wait, LONGEST_WAIT) * jitter.nextDouble(0.9, 1.1));
                listener.retransmitted(request.attempt);
                send(port, request.packet);
                sent++;
            }
        }
        return sent;
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (Port port : ports) {
            port.channel.close();
        }
    }

    private void proceed(Port port, Attempt attempt, Relay.Next next) {
        if (!(next instanceof Relay.Send send)) {
            end(port, attempt, ((Relay.End) next).verdict());
            return;
        }
        do {
            port.identifier = (port.identifier + 1) % Target.REQUESTS_PER_PORT;
        } while (port.open[port.identifier] != null);
        RadiusPacket packet = target.secret()
                .request(port.identifier, randomness.next(RadiusPacket.AUTHENTICATOR_SIZE), send.attributes());
        if (packet.size() > RadiusPacket.MAX_SIZE) {
            end(
                    port,
                    attempt,
                    new Verdict.Failed(
                            PeerFailure.Cause.PROTOCOL_ERROR.id(), "The server's State leaves no room for a request."));
            return;
        }
        port.open[port.identifier] = new Request(attempt, packet);
        send(port, packet);
    }

    private void end(Port port, Attempt attempt, Verdict verdict) {
        port.used--;
        inFlight--;
        listener.ended(attempt, verdict);
    }

    /** A datagram that cannot leave is one that was lost: the server may be restarting. */
    private void send(Port port, RadiusPacket packet) {
        try {
            port.channel.write(buffer.clear().put(packet.encode().toArray()).flip());
        } catch (IOException e) {
            note(e);
        }
    }

    /** The bound gives the other ports and the timers their turn. */
    private void drain(Port port) {
        try {
            for (int left = Math.max(1, port.used); left > 0 && port.channel.read(buffer.clear()) > 0; left--) {
                byte[] datagram = new byte[buffer.flip().remaining()];
                buffer.get(datagram);
                RadiusPacket.parse(Octets.copyOf(datagram))
                        .toOptional()
                        .ifPresentOrElse(reply -> receive(port, reply), listener::strayed);
            }
        } catch (IOException e) {
            note(e);
        }
    }

    private void receive(Port port, RadiusPacket reply) {
        Request request = port.open[reply.identifier()];
        if (request == null || !Relay.isGenuine(reply, request.packet, target.secret())) {
            trouble = "its replies fail authentication. Check --secret.";
            listener.strayed();
            return;
        }
        answered = true;
        port.open[reply.identifier()] = null;
        proceed(port, request.attempt, request.attempt.relay().receive(reply, request.packet));
    }

    private void note(IOException failure) {
        trouble = failure instanceof PortUnreachableException
                ? "nothing listens on that port. Start the server, or check --server."
                : failure.getMessage() + ".";
    }

    private String explainSilence(Attempt attempt) {
        if (!answered) {
            return "No answer from " + Addresses.format(target.server()) + ": " + trouble;
        }
        return attempt.relay().rounds() == 1
                ? "The server did not answer the first request of a conversation."
                : "The server stopped answering in the middle of a conversation.";
    }
}
