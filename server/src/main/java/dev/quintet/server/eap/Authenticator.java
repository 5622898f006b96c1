package dev.quintet.server.eap;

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

    public record Step(EapState next, Action action) {}

    private final Environment environment;

    public Authenticator(MethodOptions options, IdentityIssuer issuer, Randomness randomness) {
        this.environment = new Environment(options, issuer, randomness);
    }

    public MethodOptions options() {
        return environment.options();
    }

    /** A copy with other options, which can continue any conversation. */
    public Authenticator with(MethodOptions options) {
        return new Authenticator(options, environment.issuer(), environment.randomness());
    }

    /** After an {@link Action.BackendCall} the event must be its outcome, and after {@link Action.Send} a received packet. */
    public Step on(EapState state, Event event) {
        if (event instanceof Event.Received received) {
            return onPacket(state, received.eap());
        }
        Phase.AwaitingBackend phase = (Phase.AwaitingBackend) state.phase;
        MethodContext context = state.context;
        return step(
                state,
                event instanceof Event.CallFailed failed
                        ? phase.onFailure(withHint(failed.failure(), context), context, environment)
                        : phase.on(event, context, environment));
    }

    /** An EAP-Failure for a packet that no conversation will take. */
    public static EapPacket failureFor(Octets eap) {
        return EapPacket.failure(eap.size() > 1 ? eap.u8(1) : 0);
    }

    private Step onPacket(EapState before, Octets eap) {
        EapState.Counts counts = before.counts;
        EapState state =
                before.counted(new EapState.Counts(counts.rounds() + 1, counts.mismatches(), counts.methodAgreed()));
        if (counts.rounds() >= environment.options().maxRounds()) {
            return abort(
                    state,
                    failureFor(eap),
                    Cause.PROTOCOL_ERROR.because("The conversation took more than " + counts.rounds() + " rounds."));
        }
        if (eap.isEmpty() && state.lastRequest == null) {
            return step(state, requestIdentity(state.context));
        }
        return EapPacket.parse(eap)
                .fold(
                        packet -> onPacket(state, packet),
                        problem -> abort(state, failureFor(eap), Failure.protocolError(problem)));
    }

    private Step onPacket(EapState state, EapPacket packet) {
        if (packet.code() != EapPacket.Code.RESPONSE) {
            // RFC 3579 section 2.6.2: an attempt to reverse the roles gets a Nak that offers nothing.
            EapPacket answer = packet.code() == EapPacket.Code.REQUEST
                    ? EapPacket.response(packet.identifier(), EapPacket.NAK, Octets.of(0))
                    : EapPacket.failure(packet.identifier());
            return abort(state, answer, Failure.protocolError("it is not an EAP response"));
        }
        EapPacket request = state.lastRequest;
        MethodContext context = state.context.answeredWith(packet.identifier());
        if (request == null) {
            return step(state, open(packet, context));
        }
        EapState.Counts counts = state.counts;
        boolean nak = packet.type() == EapPacket.NAK && request.type() != EapPacket.IDENTITY && !counts.methodAgreed();
        if (packet.identifier() != request.identifier() || (packet.type() != request.type() && !nak)) {
            return mismatch(state, request, packet);
        }
        if (nak) {
            return step(state, onNak(packet.data(), context));
        }
        if (request.type() == EapPacket.IDENTITY) {
            return step(state, open(packet, context));
        }
        return step(
                state.counted(new EapState.Counts(counts.rounds(), counts.mismatches(), true)),
                runMethod(state.phase, request, packet, context));
    }

    private Move open(EapPacket response, MethodContext context) {
        if (response.type() == EapPacket.NAK) {
            return requestIdentity(context);
        }
        if (response.type() != EapPacket.IDENTITY) {
            return context.reject(Failure.protocolError("it opens with EAP type " + response.type()
                    + ", not an identity; the NAS may have left out the State attribute"));
        }
        Nai identity = new Nai(response.data()).withoutTrailingNuls();
        List<EapMethod> methods = environment.options().proposals();
        return Identifying.begin(
                context.openedBy(identity)
                        .proposing(identity.method().filter(methods::contains).orElse(methods.get(0))),
                environment);
    }

    private static Move requestIdentity(MethodContext context) {
        return context.send(
                new Phase.Opening(), EapPacket.request(context.nextIdentifier(), EapPacket.IDENTITY, Octets.EMPTY));
    }

    /** RFC 3748 section 5.3.1. No method is proposed twice, so Naks cannot loop. */
    private Move onNak(Octets wanted, MethodContext context) {
        List<Integer> types = IntStream.range(0, wanted.size())
                .mapToObj(wanted::u8)
                .distinct()
                .toList();
        if (environment.options().forwardSecrecy().isRequired()) {
            return context.reject(Failure.noForwardSecrecy(
                    "The peer refused " + context.method().title() + " and asked for EAP types " + types));
        }
        List<EapMethod> methods = environment.options().methods();
        return methods.stream()
                .filter(method ->
                        types.contains(method.type()) && !context.proposed().contains(method))
                .findFirst()
                .map(method -> Identifying.begin(context.proposing(method), environment))
                .orElseGet(() -> context.reject(Failure.noCommonMethod(context.proposed(), types, methods)));
    }

    private Move runMethod(Phase phase, EapPacket request, EapPacket response, MethodContext context) {
        if (phase instanceof Phase.AwaitingAcknowledgement notified) {
            return notified.onAcknowledged(context);
        }
        Phase.AwaitingPeer awaiting = (Phase.AwaitingPeer) phase;
        try {
            MethodMessage message = MethodMessage.parse(response).orThrow();
            if (message.subtype() != Subtype.CLIENT_ERROR) {
                return awaiting.on(message, request, context, environment);
            }
            ClientError error = new ClientError(message.attributes().number(AttributeType.AT_CLIENT_ERROR_CODE));
            return context.reject(Cause.CLIENT_ERROR.because("The peer gave up with client error " + error + ". "
                    + awaiting.clientErrorHint(error, context, environment.options())));
        } catch (MalformedException e) {
            return context.fail(Failure.protocolError(e.problem()));
        }
    }

    /** RFC 3579 section 2.2: the response is ignored, and the request stands. */
    private static Step mismatch(EapState state, EapPacket request, EapPacket response) {
        EapState.Counts counts = state.counts;
        if (counts.mismatches() >= MAX_MISMATCHES) {
            return abort(
                    state,
                    EapPacket.failure(response.identifier()),
                    Failure.protocolError("its identifier or type has too often not been that of the request"));
        }
        return new Step(
                state.counted(new EapState.Counts(counts.rounds(), counts.mismatches() + 1, counts.methodAgreed())),
                new Action.Send(request, true));
    }

    private static Failure withHint(Failure failure, MethodContext context) {
        Nai identity = context.identity();
        if (failure.cause() != Cause.UNKNOWN_SUBSCRIBER || !identity.looksLikeBareImsi()) {
            return failure;
        }
        return failure.cause()
                .because("The HLR does not know " + context.subscriber()
                        + ". The identity looks like a bare IMSI, whose first digit was read as the method's prefix: use "
                        + context.method().prefix(IdentityKind.PERMANENT) + identity.username() + ".");
    }

    private static Step abort(EapState state, EapPacket answer, Failure failure) {
        Failure first = state.phase instanceof Failing failing ? failing.failure() : failure;
        return step(state, new Move(state.context, new Phase.Ended(), new Action.Reject(answer, first)));
    }

    /** Every change of phase passes through here. */
    private static Step step(EapState from, Move move) {
        if (log.isDebugEnabled()) {
            log.debug(
                    "\"{}\": {} to {}",
                    move.context().identity(),
                    from.phase.getClass().getSimpleName(),
                    move.phase().getClass().getSimpleName());
        }
        EapPacket request = move.action() instanceof Action.Send send ? send.request() : from.lastRequest;
        return new Step(
                new EapState(
                        move.context(),
                        move.phase(),
                        request,
                        from.counts,
                        move.phase().newKeys().or(from::keys)),
                move.action());
    }
}
