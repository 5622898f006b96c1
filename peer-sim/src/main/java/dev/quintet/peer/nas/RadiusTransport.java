package dev.quintet.peer.nas;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** One UDP socket to one server. A request is sent again, unchanged, until a genuine reply comes (RFC 5080 section 2.2.1). */
public final class RadiusTransport implements AutoCloseable {
    private static final Duration RETRANSMIT_AFTER = Duration.ofSeconds(2);

    /** No genuine reply came. The message says what to check. */
    public static final class NoAnswer extends Exception {
        NoAnswer(String line) {
            super(line);
        }
    }

    /** A request and its genuine reply. */
    public record RoundTrip(RadiusPacket request, RadiusPacket reply) {}

    private final InetSocketAddress server;
    private final SharedSecret secret;
    private final Duration timeout;
    private final Randomness randomness;
    private final DatagramSocket socket;
    private int identifier;

    public RadiusTransport(InetSocketAddress server, SharedSecret secret, Duration timeout, Randomness randomness)
            throws IOException {
        this.server = server;
        this.secret = secret;
        this.timeout = timeout;
        this.randomness = randomness;
        this.socket = new DatagramSocket();
        try {
            socket.connect(server);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    public RoundTrip exchange(List<RadiusAttribute> attributes) throws NoAnswer {
        identifier = (identifier + 1) & 0xff;
        RadiusPacket request = secret.request(identifier, randomness.next(RadiusPacket.AUTHENTICATOR_SIZE), attributes);
        try {
            return new RoundTrip(request, await(request));
        } catch (PortUnreachableException e) {
            throw noAnswer("nothing listens on that port. Start the server, or check --server.");
        } catch (IOException e) {
            throw noAnswer(e.getMessage() + ".");
        }
    }

    SharedSecret secret() {
        return secret;
    }

    @Override
    public void close() {
        socket.close();
    }

    private RadiusPacket await(RadiusPacket request) throws IOException, NoAnswer {
        byte[] bytes = request.encode().toArray();
        long deadline = System.nanoTime() + timeout.toNanos();
        long nextSend = System.nanoTime();
        boolean forged = false;
        for (long now = nextSend; deadline - now > 0; now = System.nanoTime()) {
            if (now - nextSend >= 0) {
                socket.send(new DatagramPacket(bytes, bytes.length));
                nextSend = now + RETRANSMIT_AFTER.toNanos();
            }
            Optional<RadiusPacket> reply = receive(Math.min(deadline - now, nextSend - now))
                    .filter(packet -> packet.identifier() == request.identifier());
            if (reply.isPresent() && Relay.isGenuine(reply.get(), request, secret)) {
                return reply.get();
            }
            forged |= reply.isPresent();
        }
        throw noAnswer(
                forged
                        ? "its replies fail authentication. Check --secret."
                        : "it stayed silent. Check --server and --secret, and that it knows this machine as a client.");
    }

    private Optional<RadiusPacket> receive(long waitNanos) throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
        socket.setSoTimeout((int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(waitNanos)));
        try {
            socket.receive(datagram);
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        }
        return RadiusPacket.parse(Octets.copyOf(datagram.getData()).slice(0, datagram.getLength()))
                .toOptional();
    }

    private NoAnswer noAnswer(String reason) {
        return new NoAnswer("No answer from " + Addresses.format(server) + ": " + reason);
    }
}
