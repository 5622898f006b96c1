package dev.quintet.server.accounting;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.client.Client;
import dev.quintet.server.client.Clients;
import dev.quintet.server.radsec.RadSecServer;
import dev.quintet.service.api.Problem;
import dev.quintet.service.startup.Failures;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.RadiusPipe;
import dev.quintet.wire.radius.SharedSecret;
import dev.quintet.wire.radius.UdpPipe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Sends Disconnect and CoA requests to a session's NAS, and waits for the answer. */
record DynamicAuthorisation(Clients clients, RadSecServer radsec, Randomness randomness, Clock clock) {
    private static final Duration TIMEOUT = Duration.ofSeconds(6);

    /** Each holds one of the API's threads while it waits. */
    private static final int MAX_WAITING = 8;

    private static final Semaphore waiting = new Semaphore(MAX_WAITING);

    /** What a NAS matches on differs, and each further name is one more that it may refuse. */
    private static final Set<Integer> NOT_SENT =
            Set.of(RadiusAttribute.CALLED_STATION_ID, RadiusAttribute.FRAMED_IP_ADDRESS);

    /** A re-authentication changes these at the NAS, which need not send an accounting record to say so. */
    private static final Set<Integer> USER_NAMES =
            Set.of(RadiusAttribute.USER_NAME, RadiusAttribute.CHARGEABLE_USER_IDENTITY);

    /** {@code result} is {@code ack} or {@code nak}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Answer(String result, @Nullable Long errorCause, String explanation) {}

    Answer ask(Session session, int code, List<RadiusAttribute> changes) {
        if (!waiting.tryAcquire()) {
            throw Problem.of(HttpStatus.TOO_MANY_REQUESTS, MAX_WAITING + " requests are waiting for a NAS already.");
        }
        try {
            List<RadiusAttribute> names =
                    without(NOT_SENT, session.identification().attributes());
            List<RadiusAttribute> lasting = without(USER_NAMES, names);
            RadiusPacket reply = exchange(session, code, names, changes);
            boolean mayBeRenamed = lasting.size() < names.size()
                    && reply.attributes().contains(ErrorCause.SESSION_NOT_FOUND.attribute());
            return judge(mayBeRenamed ? exchange(session, code, lasting, changes) : reply, code);
        } catch (IOException e) {
            throw noAnswer(
                    session,
                    e instanceof PortUnreachableException ? "nothing listens on its CoA port" : Failures.reason(e));
        } finally {
            waiting.release();
        }
    }

    private static List<RadiusAttribute> without(Set<Integer> types, List<RadiusAttribute> attributes) {
        return attributes.stream()
                .filter(attribute -> !types.contains(attribute.type()))
                .toList();
    }

    private RadiusPacket exchange(Session session, int code, List<RadiusAttribute> names, List<RadiusAttribute> changes)
            throws IOException {
        InetAddress nas = Addresses.parseIp(session.nas()).orThrow(IOException::new);
        Optional<RadiusPipe> stream = session.radsec() ? radsec.pipeTo(session.client(), nas) : Optional.empty();
        Optional<Client> client = clients.table().find(nas);
        if (stream.isEmpty() && client.isEmpty()) {
            throw noAnswer(
                    session,
                    session.radsec() ? "it has no RadSec connection to this server" : "it is no client any more");
        }
        SharedSecret secret =
                stream.isPresent() ? SharedSecret.RADSEC : client.orElseThrow().secret();
        List<RadiusAttribute> attributes = new ArrayList<>(names);
        attributes.add(RadiusAttribute.of(
                RadiusAttribute.EVENT_TIMESTAMP, (int) clock.instant().getEpochSecond()));
        attributes.addAll(changes);
        RadiusPacket request = secret.hashedRequest(code, randomness.next(1).u8(0), attributes);
        try (RadiusPipe pipe = stream.isPresent()
                ? stream.get()
                : UdpPipe.to(new InetSocketAddress(nas, client.orElseThrow().coaPort()))) {
            RadiusPipe.Awaited awaited = pipe.exchange(
                    request,
                    TIMEOUT,
                    reply -> (reply.code() == code + 1 || reply.code() == code + 2)
                            && secret.checkReply(reply, request) != SharedSecret.Check.MISMATCH);
            return awaited.reply()
                    .orElseThrow(() -> noAnswer(
                            session,
                            awaited.forged()
                                    ? "its answer fails authentication, so check the secret"
                                    : "it stayed silent, so check its CoA port, its secret and its clock"));
        }
    }

    private static Answer judge(RadiusPacket reply, int requestCode) {
        Optional<Long> cause = reply.number(RadiusAttribute.ERROR_CAUSE);
        return new Answer(
                reply.code() == requestCode + 1 ? "ack" : "nak",
                cause.orElse(null),
                "The NAS answered with " + reply.title()
                        + cause.map(code -> ", Error-Cause " + new ErrorCause(code))
                                .orElse("") + ".");
    }

    private static RuntimeException noAnswer(Session session, String reason) {
        return Problem.of(
                HttpStatus.GATEWAY_TIMEOUT, "No answer from the NAS at " + session.nas() + ": " + reason + ".");
    }
}
