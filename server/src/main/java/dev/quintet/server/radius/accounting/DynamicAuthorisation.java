package dev.quintet.server.radius.accounting;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.radius.client.Client;
import dev.quintet.server.radius.client.Clients;
import dev.quintet.server.radius.radsec.RadSecServer;
import dev.quintet.service.api.Problem;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.SharedSecret;
import dev.quintet.wire.radius.UdpPipe;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;

/** Sends Disconnect and CoA requests to a session's NAS, and waits for the answer. */
record DynamicAuthorisation(
        Clients clients, RadSecServer radsec, AttributeDictionary dictionary, Randomness randomness, Clock clock) {
    private static final Duration TIMEOUT = Duration.ofSeconds(6);

    /** Each holds one of the API's threads while it waits. */
    private static final int MAX_WAITING = 8;

    private static final Semaphore waiting = new Semaphore(MAX_WAITING);

    /** No further attempt begins after this. */
    private static final Duration MAX_SEARCH = Duration.ofSeconds(10);

    /** The header and Message-Authenticator. */
    private static final int OVERHEAD = 38;

    /** {@code description} is how a complaint names it. */
    private record Route(RadiusPipe pipe, SharedSecret secret, String description) implements Closeable {
        @Override
        public void close() throws IOException {
            pipe.close();
        }
    }

    NasAnswer ask(Session session, DynamicRequest request) {
        List<List<RadiusAttribute>> sets = sets(session, request);
        if (!waiting.tryAcquire()) {
            throw Problem.of(HttpStatus.TOO_MANY_REQUESTS, MAX_WAITING + " requests are waiting for a NAS already.");
        }
        try {
            Route route = route(session);
            try (route) {
                return NasAnswer.of(request, attempts(session, request, sets, route), dictionary);
            } catch (PortUnreachableException e) {
                throw noAnswer(session, "nothing listens on " + route.description());
            }
        } catch (IOException e) {
            throw noAnswer(session, Failures.reason(e));
        } finally {
            waiting.release();
        }
    }

    private List<List<RadiusAttribute>> sets(Session session, DynamicRequest request) {
        RadiusAttribute now = RadiusAttribute.of(
                RadiusAttribute.EVENT_TIMESTAMP, (int) clock.instant().getEpochSecond());
        List<List<RadiusAttribute>> sets = AttributeSet.suiting(session.identification())
                .map(set ->
                        request.attributes(Stream.concat(set.from(session.identification()).stream(), Stream.of(now))
                                .toList()))
                .filter(DynamicRequest::namesSession)
                .toList();
        if (sets.isEmpty()) {
            throw Problem.badRequest(
                    "omit leaves nothing that names the session, so the NAS might apply the request to all.");
        }
        List<List<RadiusAttribute>> fitting = sets.stream()
                .filter(set ->
                        OVERHEAD + set.stream().mapToInt(RadiusAttribute::size).sum() <= RadiusPacket.MAX_SIZE)
                .toList();
        if (fitting.isEmpty()) {
            throw Problem.badRequest("With the session's names, the attributes do not fit into a RADIUS packet.");
        }
        return fitting;
    }

    private List<Attempt> attempts(
            Session session, DynamicRequest request, List<List<RadiusAttribute>> sets, Route route) throws IOException {
        long deadline = System.nanoTime() + MAX_SEARCH.toNanos();
        int firstIdentifier = randomness.next(1).u8(0);
        List<Attempt> attempts = new ArrayList<>();
        for (List<RadiusAttribute> set : sets) {
            if (attempts.stream().anyMatch(earlier -> earlier.rulesOut(set))) {
                continue;
            }
            RadiusPacket packet =
                    route.secret().hashedRequest(request.code(), (firstIdentifier + attempts.size()) & 0xff, set);
            RadiusPipe.Awaited awaited = route.pipe()
                    .exchange(
                            packet,
                            TIMEOUT,
                            reply -> request.isAnsweredBy(reply)
                                    && route.secret().checkReply(reply, packet) != SharedSecret.Check.MISMATCH);
            if (awaited.reply().isEmpty() && attempts.isEmpty()) {
                throw noAnswer(session, silence(route, awaited.forged()));
            }
            Attempt attempt = new Attempt(set, awaited.reply());
            attempts.add(attempt);
            if (awaited.reply().filter(request::isAcknowledgedBy).isPresent()
                    || !attempt.invitesAnother()
                    || System.nanoTime() - deadline > 0) {
                break;
            }
        }
        return attempts;
    }

    private Route route(Session session) throws IOException {
        InetAddress nas = Addresses.parseIp(session.nas()).orThrow(IOException::new);
        Optional<RadiusPipe> stream = session.radsec() ? radsec.pipeTo(session.client(), nas) : Optional.empty();
        if (stream.isPresent()) {
            return new Route(stream.get(), SharedSecret.RADSEC, "its RadSec connection");
        }
        String noStream = "it has no RadSec connection to this server";
        Client client = clients.table()
                .find(nas)
                .orElseThrow(() -> noAnswer(session, session.radsec() ? noStream : "it is no client any more"));
        InetSocketAddress port = new InetSocketAddress(nas, client.coaPort());
        // A NAS takes requests only from the address by which it knows its server.
        UdpPipe pipe = session.recipient() == null
                ? UdpPipe.to(port)
                : UdpPipe.to(port, Addresses.parseIp(session.recipient()).orThrow(IOException::new));
        return new Route(
                pipe,
                client.secret(),
                "its CoA port " + client.coaPort() + (session.radsec() ? " (" + noStream + ")" : ""));
    }

    private static String silence(Route route, boolean forged) {
        if (route.pipe().isStream()) {
            return forged
                    ? "its answer fails authentication, and over TLS the shared secret must be \"radsec\""
                    : "it stayed silent on " + route.description()
                            + ", so check that it takes such requests there, and its clock";
        }
        return forged
                ? "its answer fails authentication, so check the secret"
                : "it stayed silent on " + route.description()
                        + ", so check that port, its secret, its clock, and that it takes requests from this server's address";
    }

    private static RuntimeException noAnswer(Session session, String reason) {
        return Problem.of(
                HttpStatus.GATEWAY_TIMEOUT, "No answer from the NAS at " + session.nas() + ": " + reason + ".");
    }
}
