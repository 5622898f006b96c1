package dev.quintet.peer.nas;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.SharedSecret;
import dev.quintet.wire.radius.UdpPipe;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** A NAS's way to one server, over UDP or RadSec. */
public final class RadiusTransport implements AutoCloseable {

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
    private final RadiusPipe pipe;
    private int identifier;

    public RadiusTransport(InetSocketAddress server, SharedSecret secret, Duration timeout, Randomness randomness)
            throws IOException {
        this(UdpPipe.to(server), server, secret, timeout, randomness);
    }

    public RadiusTransport(
            RadiusPipe pipe, InetSocketAddress server, SharedSecret secret, Duration timeout, Randomness randomness) {
        this.pipe = pipe;
        this.server = server;
        this.secret = secret;
        this.timeout = timeout;
        this.randomness = randomness;
    }

    public RoundTrip exchange(List<RadiusAttribute> attributes) throws NoAnswer {
        RadiusPacket request =
                secret.request(nextIdentifier(), randomness.next(RadiusPacket.AUTHENTICATOR_SIZE), attributes);
        return new RoundTrip(request, await(request, reply -> Relay.isGenuine(reply, request, secret)));
    }

    /** Returns once the server has acknowledged the record. */
    public void account(List<RadiusAttribute> attributes) throws NoAnswer {
        RadiusPacket request = secret.hashedRequest(RadiusPacket.ACCOUNTING_REQUEST, nextIdentifier(), attributes);
        await(
                request,
                reply -> reply.code() == RadiusPacket.ACCOUNTING_RESPONSE
                        && secret.checkReply(reply, request) != SharedSecret.Check.MISMATCH);
    }

    public SharedSecret secret() {
        return secret;
    }

    public RadiusPipe pipe() {
        return pipe;
    }

    @Override
    public void close() {
        try {
            pipe.close();
        } catch (IOException gone) {
            // Every request has been answered or given up by now.
        }
    }

    private int nextIdentifier() {
        identifier = (identifier + 1) & 0xff;
        return identifier;
    }

    private RadiusPacket await(RadiusPacket request, Predicate<RadiusPacket> isGenuine) throws NoAnswer {
        try {
            RadiusPipe.Awaited awaited = pipe.exchange(request, timeout, isGenuine);
            return awaited.reply()
                    .orElseThrow(
                            () -> noAnswer(
                                    awaited.forged()
                                            ? "its replies fail authentication. Check --secret."
                                            : "it stayed silent. Check --server and --secret, and that it knows this machine as a client."));
        } catch (PortUnreachableException e) {
            throw noAnswer("nothing listens on that port. Start the server, or check --server.");
        } catch (IOException e) {
            throw noAnswer(e.getMessage() + ".");
        }
    }

    private NoAnswer noAnswer(String reason) {
        return new NoAnswer("No answer from " + Addresses.format(server) + ": " + reason);
    }
}
