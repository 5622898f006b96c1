package dev.quintet.server.radius.radsec;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.radius.client.Client;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.net.Connection;
import dev.quintet.wire.net.Tls;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.SharedSecret;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** One client's connection. */
final class RadSecLink extends Connection implements Origin {
    private static final int LENGTH_END = 4;
    private static final int MIN_SIZE = 20;
    private static final Duration STALL = Duration.ofSeconds(10);

    /** A client has 256 identifiers, so more than a few times that many at once is a flood. */
    private static final int MAX_QUEUED = 4096;

    private static final Pattern COMMON_NAME = Pattern.compile("(?:^|,)CN=((?:\\\\.|[^,+])+)");
    private static final Set<Integer> ANSWERS = Set.of(
            RadiusPacket.DISCONNECT_ACK, RadiusPacket.DISCONNECT_NAK, RadiusPacket.COA_ACK, RadiusPacket.COA_NAK);

    private static final Set<Integer> DYNAMIC_REQUESTS =
            Set.of(RadiusPacket.DISCONNECT_REQUEST, RadiusPacket.COA_REQUEST);

    private final RadSecServer server;
    private final Set<BlockingQueue<RadiusPacket>> askers = ConcurrentHashMap.newKeySet();
    private final AtomicInteger queued = new AtomicInteger();
    private InetSocketAddress address = new InetSocketAddress(0);
    private volatile @Nullable Client client;
    private boolean handshaking;
    private @Nullable Duration partialSince;

    RadSecLink(RadSecServer server) {
        super(LENGTH_END);
        this.server = server;
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void reply(Octets packet) {
        send(packet);
    }

    @Override
    public void distrust() {
        close("it sent a packet that fails its checks");
    }

    boolean isOf(String name, InetAddress source) {
        return requireNonNull(client).name().equals(name)
                && address.getAddress().equals(source);
    }

    RadiusPipe pipe() {
        BlockingQueue<RadiusPacket> answers = new ArrayBlockingQueue<>(16);
        askers.add(answers);
        return new RadiusPipe() {
            @Override
            public void send(RadiusPacket packet) {
                reply(packet.encode());
            }

            @Override
            public Optional<RadiusPacket> receive(Duration wait) throws IOException {
                try {
                    return Optional.ofNullable(answers.poll(wait.toNanos(), TimeUnit.NANOSECONDS));
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException("the server is stopping");
                }
            }

            @Override
            public boolean isStream() {
                return true;
            }

            @Override
            public void close() {
                askers.remove(answers);
            }
        };
    }

    @Override
    protected void onConnect() {
        address = remoteAddress();
        handshaking = true;
        if (!server.beginHandshake(address.getAddress())) {
            refuse(Drop.Reason.TLS_STALLED, "too many of its TLS handshakes are unfinished");
        }
    }

    @Override
    protected void onHandshakeFailure(Throwable cause) {
        if (cause instanceof SslHandshakeTimeoutException) {
            refuse(Drop.Reason.TLS_STALLED, "it did not finish its TLS handshake in time");
        } else if (Failures.find(cause, CertificateExpiredException.class).isPresent()
                || Failures.find(cause, CertificateNotYetValidException.class).isPresent()) {
            refuse(Drop.Reason.CERTIFICATE_EXPIRED, Tls.explain(cause));
        } else if (Failures.find(cause, CertificateException.class).isPresent()) {
            refuse(Drop.Reason.CERTIFICATE_UNTRUSTED, Tls.explain(cause));
        } else {
            refuse(Drop.Reason.TLS_FAILED, Tls.explain(cause));
        }
    }

    @Override
    protected void onOpen() {
        endHandshake();
        String subject;
        try {
            subject = tlsSession().getPeerPrincipal().getName();
        } catch (SSLPeerUnverifiedException e) {
            refuse(Drop.Reason.CERTIFICATE_UNTRUSTED, "it showed no certificate");
            return;
        }
        Matcher commonName = COMMON_NAME.matcher(subject);
        Octets source = Octets.copyOf(address.getAddress().getAddress());
        client = new Client(
                "radsec:"
                        + Octets.utf8(commonName.find() ? commonName.group(1) : subject)
                                .printable(),
                Addresses.format(address.getAddress()),
                new Cidr(source, 8 * source.size()),
                SharedSecret.RADSEC,
                Client.COA_PORT);
        server.links().addFirst(this);
    }

    @Override
    protected Parsed<Integer> frameSize(Octets header) {
        int length = header.u16(2);
        if (length >= MIN_SIZE && length <= RadiusPacket.MAX_SIZE) {
            return Parsed.ok(length);
        }
        String problem = "it sent a packet whose Length is " + length;
        server.drops().record(Drop.Reason.MALFORMED, address, problem + ".");
        return Parsed.malformed(problem);
    }

    @Override
    protected void onFrame(Octets frame) {
        partialSince = null;
        if (ANSWERS.contains(frame.u8(0)) || DYNAMIC_REQUESTS.contains(frame.u8(0))) {
            onDynamicAuthorisation(frame);
        } else if (queued.incrementAndGet() > MAX_QUEUED) {
            refuse(Drop.Reason.OVERLOADED, "more than " + MAX_QUEUED + " of its packets were waiting");
        } else {
            server.pass(this, requireNonNull(client), frame, queued::decrementAndGet);
        }
    }

    @Override
    protected void onTick(Duration silence) {
        if (actualReadableBytes() > 0 && partialSince == null) {
            partialSince = silence;
        } else if (partialSince != null && silence.minus(partialSince).compareTo(STALL) > 0) {
            refuse(Drop.Reason.TLS_STALLED, "it stopped in the middle of a packet");
        }
    }

    @Override
    protected void onClose() {
        endHandshake();
        server.links().remove(this);
    }

    /** A packet that fails its checks ends the connection (RFC 6613 section 2.6.4). */
    private void onDynamicAuthorisation(Octets frame) {
        RadiusPacket packet;
        try {
            packet = RadiusPacket.parse(frame).orThrow();
        } catch (MalformedException e) {
            refuse(Drop.Reason.MALFORMED, "it sent a malformed packet: " + e.problem());
            return;
        }
        if (ANSWERS.contains(packet.code())) {
            askers.forEach(asker -> asker.offer(packet));
        } else if (SharedSecret.RADSEC.verifiesHashedRequest(packet)) {
            // RFC 6614 section 2.5: one port takes every kind of packet, so an unwanted kind is told so.
            send(SharedSecret.RADSEC
                    .reply(packet, packet.code() + 2, List.of(ErrorCause.UNSUPPORTED_EXTENSION.attribute()))
                    .encode());
        } else {
            refuse(
                    Drop.Reason.BAD_AUTHENTICATOR,
                    "it sent " + packet.title()
                            + " with a wrong authenticator. Over TLS the shared secret must be \"radsec\"");
        }
    }

    private void endHandshake() {
        if (handshaking) {
            handshaking = false;
            server.endHandshake(address.getAddress());
        }
    }

    private void refuse(Drop.Reason reason, String explanation) {
        server.drops().record(reason, address, explanation + ".");
        close(explanation);
    }
}
