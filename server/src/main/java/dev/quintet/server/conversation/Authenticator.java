package dev.quintet.server.conversation;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The EAP layer (RFC 3748, RFC 3579 section 2): it matches responses to requests, picks the method, and runs its phases. */
public final class Authenticator {
    private static final Logger log = LoggerFactory.getLogger(Authenticator.class);

    /** RFC 3579 section 2.2. */
    private static final int MAX_MISMATCHES = 5;

    public record Step(Conversation next, Action action) {}

    private final Context context;

    public Authenticator(MethodOptions options, IdentityIssuer issuer, Randomness randomness) {
        this.context = new Context(options, issuer, randomness);
    }

    public MethodOptions options() {
        return context.options();
    }

    /** It may take over a conversation at any step. */
    public Authenticator with(MethodOptions options) {
        return new Authenticator(options, context.issuer(), context.randomness());
    }

    /** After an {@link Action.Errand} the event must be its outcome, and after {@link Action.Send} a received packet. */
    public Step on(Conversation conversation, Event event) {
        if (event instanceof Event.Received received) {
            return onPacket(conversation, received.eap());
        }
        Phase.AwaitingErrand phase = (Phase.AwaitingErrand) conversation.phase;
        Exchange exchange = conversation.exchange;
        return step(
                conversation,
                event instanceof Event.ErrandFailed failed
                        ? phase.onFailure(withHint(failed.failure(), exchange), exchange, context)
                        : phase.on(event, exchange, context));
    }

    /** An EAP-Failure for a packet that no conversation will take. */
    public static EapPacket failureFor(Octets eap) {
        return EapPacket.failure(eap.size() > 1 ? eap.u8(1) : 0);
    }

    private Step onPacket(Conversation before, Octets eap) {
        Conversation.Counts counts = before.counts;
        Conversation conversation = before.counted(
                new Conversation.Counts(counts.rounds() + 1, counts.mismatches(), counts.methodAgreed()));
        if (counts.rounds() >= context.options().maxRounds()) {
            return abort(
                    conversation,
                    failureFor(eap),
                    Cause.PROTOCOL_ERROR.because("The conversation took more than " + counts.rounds() + " rounds."));
        }
        if (eap.isEmpty() && conversation.lastRequest == null) {
            return step(conversation, requestIdentity(conversation.exchange));
        }
        return EapPacket.parse(eap)
                .fold(
                        packet -> onPacket(conversation, packet),
                        problem -> abort(conversation, failureFor(eap), Failure.protocolError(problem)));
    }

    private Step onPacket(Conversation conversation, EapPacket packet) {
        if (packet.code() != EapPacket.Code.RESPONSE) {
            // RFC 3579 section 2.6.2: an attempt to reverse the roles gets a Nak that offers nothing.
            EapPacket answer = packet.code() == EapPacket.Code.REQUEST
                    ? EapPacket.response(packet.identifier(), EapPacket.NAK, Octets.of(0))
                    : EapPacket.failure(packet.identifier());
            return abort(conversation, answer, Failure.protocolError("it is not an EAP response"));
        }
        EapPacket request = conversation.lastRequest;
        Exchange exchange = conversation.exchange.answeredWith(packet.identifier());
        if (request == null) {
            return step(conversation, open(packet, exchange));
        }
        Conversation.Counts counts = conversation.counts;
        boolean nak = packet.type() == EapPacket.NAK && request.type() != EapPacket.IDENTITY && !counts.methodAgreed();
        if (packet.identifier() != request.identifier() || (packet.type() != request.type() && !nak)) {
            return mismatch(conversation, request, packet);
        }
        if (nak) {
            return step(conversation, onNak(packet.data(), exchange));
        }
        if (request.type() == EapPacket.IDENTITY) {
            return step(conversation, open(packet, exchange));
        }
        return step(
                conversation.counted(new Conversation.Counts(counts.rounds(), counts.mismatches(), true)),
                runMethod(conversation.phase, request, packet, exchange));
    }

    private Move open(EapPacket response, Exchange exchange) {
        if (response.type() == EapPacket.NAK) {
            return requestIdentity(exchange);
        }
        if (response.type() != EapPacket.IDENTITY) {
            return exchange.reject(Failure.protocolError("it opens with EAP type " + response.type()
                    + ", not an identity; the NAS may have left out the State attribute"));
        }
        Nai identity = new Nai(response.data()).withoutTrailingNuls();
        List<EapMethod> methods = context.options().proposals();
        return Identifying.begin(
                exchange.openedBy(identity)
                        .proposing(identity.method().filter(methods::contains).orElse(methods.get(0))),
                context);
    }

    private static Move requestIdentity(Exchange exchange) {
        return exchange.send(
                new Phase.Opening(), EapPacket.request(exchange.nextIdentifier(), EapPacket.IDENTITY, Octets.EMPTY));
    }

    /** RFC 3748 section 5.3.1. No method is proposed twice, so Naks cannot loop. */
    private Move onNak(Octets wanted, Exchange exchange) {
        List<Integer> types = IntStream.range(0, wanted.size())
                .mapToObj(wanted::u8)
                .distinct()
                .toList();
        if (context.options().forwardSecrecy().isRequired()) {
            return exchange.reject(Failure.noForwardSecrecy(
                    "The peer refused " + exchange.method().title() + " and asked for EAP types " + types));
        }
        List<EapMethod> methods = context.options().methods();
        return methods.stream()
                .filter(method ->
                        types.contains(method.type()) && !exchange.proposed().contains(method))
                .findFirst()
                .map(method -> Identifying.begin(exchange.proposing(method), context))
                .orElseGet(() -> exchange.reject(Failure.noCommonMethod(exchange.proposed(), types, methods)));
    }

    private Move runMethod(Phase phase, EapPacket request, EapPacket response, Exchange exchange) {
        if (phase instanceof Phase.AwaitingAcknowledgement notified) {
            return notified.onAcknowledged(exchange);
        }
        Phase.AwaitingPeer awaiting = (Phase.AwaitingPeer) phase;
        try {
            MethodMessage message = MethodMessage.parse(response).orThrow();
            if (message.subtype() != Subtype.CLIENT_ERROR) {
                return awaiting.on(message, request, exchange, context);
            }
            ClientError error = new ClientError(message.attributes().number(AttributeType.AT_CLIENT_ERROR_CODE));
            return exchange.reject(Cause.CLIENT_ERROR.because("The peer gave up with client error " + error + ". "
                    + awaiting.clientErrorHint(error, exchange, context.options())));
        } catch (MalformedException e) {
            return exchange.fail(Failure.protocolError(e.problem()));
        }
    }

    /** RFC 3579 section 2.2: the response is ignored, and the request stands. */
    private static Step mismatch(Conversation conversation, EapPacket request, EapPacket response) {
        Conversation.Counts counts = conversation.counts;
        if (counts.mismatches() >= MAX_MISMATCHES) {
            return abort(
                    conversation,
                    EapPacket.failure(response.identifier()),
                    Failure.protocolError("its identifier or type has too often not been that of the request"));
        }
        return new Step(
                conversation.counted(
                        new Conversation.Counts(counts.rounds(), counts.mismatches() + 1, counts.methodAgreed())),
                new Action.Send(request, true));
    }

    private static Failure withHint(Failure failure, Exchange exchange) {
        Nai identity = exchange.identity();
        if (failure.cause() != Cause.UNKNOWN_SUBSCRIBER || !identity.looksLikeBareImsi()) {
            return failure;
        }
        return failure.cause()
                .because("The HLR does not know " + exchange.subscriber()
                        + ". The identity looks like a bare IMSI, whose first digit was read as the method's prefix: use "
                        + exchange.method().prefix(IdentityKind.PERMANENT) + identity.username() + ".");
    }

    private static Step abort(Conversation conversation, EapPacket answer, Failure failure) {
        Failure first = conversation.phase instanceof Failing failing ? failing.failure() : failure;
        return step(conversation, new Move(conversation.exchange, new Phase.Ended(), new Action.Reject(answer, first)));
    }

    /** Every change of phase passes through here. */
    private static Step step(Conversation from, Move move) {
        if (log.isDebugEnabled()) {
            log.debug(
                    "\"{}\": {} to {}",
                    move.exchange().identity(),
                    from.phase.getClass().getSimpleName(),
                    move.phase().getClass().getSimpleName());
        }
        EapPacket request = move.action() instanceof Action.Send send ? send.request() : from.lastRequest;
        return new Step(
                new Conversation(
                        move.exchange(),
                        move.phase(),
                        request,
                        from.counts,
                        move.phase().newKeys().or(from::keys)),
                move.action());
    }
}
