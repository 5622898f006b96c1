package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.wire.radius.RadiusAttribute.STATE;
import static dev.quintet.wire.radius.RadiusAttribute.USER_NAME;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REQUEST;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.server.BoundOptions;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.IdentityIssuer;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The server's own authenticator behind a RADIUS layer in memory, with a hook at each step for a mutant to break. It
 * lives in this module because no other sees both the peer and the server.
 */
final class BreakableServer {
    static final SharedSecret SECRET = new SharedSecret(new Secret(Octets.utf8("a secret")));

    /** A conversation, and what the hooks may want to know of it. */
    static final class Talk {
        EapState conversation = EapState.NEW;
        Optional<EapPacket> pending = Optional.empty();
        Octets user = Octets.EMPTY;
        Octets received = Octets.EMPTY;
        Octets nonceMt = Octets.EMPTY;
        Octets sres = Octets.EMPTY;

        Optional<RawMessage> response() {
            return EapPacket.parse(received).toOptional().flatMap(BreakableServer::message);
        }

        boolean awaits(Predicate<RawMessage> request) {
            return pending.flatMap(BreakableServer::message).filter(request).isPresent();
        }

        MethodKeys keys() {
            return conversation.keys().orElseThrow();
        }

        boolean hasMacOver(RawMessage response, Octets extra) {
            return response.signed(keys(), extra).equals(response);
        }
    }

    final Network network = new Network();
    final Map<String, String> settings = new HashMap<>();
    final Randomness randomness = Randomness.from(new Random(2));
    Talk talk = new Talk();

    UnaryOperator<Octets> onDatagram = UnaryOperator.identity();
    Predicate<SharedSecret.Check> trusts = check -> check == SharedSecret.Check.VALID;
    IntPredicate serves = code -> code == ACCESS_REQUEST;
    int statusReply = ACCESS_ACCEPT;
    Predicate<RadiusPacket> rejects = request -> false;
    Predicate<RadiusPacket> caches = reply -> true;
    BiPredicate<RadiusPacket, RadiusPacket> isDuplicate = RadiusPacket::equals;
    boolean forgeryPurges;
    Supplier<Octets> states = () -> randomness.next(16);
    Randomness nonces = randomness;
    IdentityIssuer issuer = (method, kind, imsi) -> Nai.of(method.prefix(kind) + "x" + randomness.next(8));
    UnaryOperator<Octets> onEap = UnaryOperator.identity();
    UnaryOperator<Event> onEvent = UnaryOperator.identity();
    UnaryOperator<Action> onAction = UnaryOperator.identity();
    UnaryOperator<RadiusPacket> beforeSigning = UnaryOperator.identity();
    BinaryOperator<RadiusPacket> afterSigning = (request, reply) -> reply;

    private final Map<Octets, Talk> talks = new HashMap<>();

    Report grade(List<Case> cases) throws Grader.NoAnswer {
        Authenticator authenticator = new Authenticator(BoundOptions.of(settings), issuer, nonces);
        return Grader.grade(
                new Setup(
                        () -> new Client(authenticator),
                        SECRET,
                        Duration.ofSeconds(1),
                        network,
                        Network.IMSI,
                        Network.IMSI.realm(2),
                        List.of(EapMethod.values()),
                        Randomness.from(new Random(3))),
                cases);
    }

    static Optional<RawMessage> message(EapPacket packet) {
        return EapMethod.ofType(packet.type())
                .flatMap(method -> RawMessage.parse(packet).toOptional());
    }

    /** One source port. Nothing is ever on its way, so silence takes no time. */
    private final class Client implements Link {
        private final Authenticator authenticator;
        private final Deque<Octets> replies = new ArrayDeque<>();
        private final Map<Integer, RoundTrip> cache = new HashMap<>();
        private Octets state = Octets.EMPTY;
        private boolean ended;

        Client(Authenticator authenticator) {
            this.authenticator = authenticator;
        }

        @Override
        public void send(Octets datagram) {
            RadiusPacket.parse(onDatagram.apply(datagram))
                    .toOptional()
                    .flatMap(this::answer)
                    .ifPresent(reply -> replies.add(reply.encode()));
        }

        @Override
        public Optional<Octets> receive(Duration patience) {
            return Optional.ofNullable(replies.poll());
        }

        @Override
        public void close() {
            replies.clear();
        }

        private Optional<RadiusPacket> answer(RadiusPacket request) {
            if (!trusts.test(SECRET.checkRequest(request))) {
                cache.keySet().removeIf(identifier -> forgeryPurges && identifier == request.identifier());
                return Optional.empty();
            }
            if (!serves.test(request.code())) {
                return Optional.of(SECRET.reply(request, statusReply, List.of()))
                        .filter(reply -> request.code() == RequestCases.STATUS_SERVER);
            }
            RoundTrip cached = cache.get(request.identifier());
            if (cached != null && isDuplicate.test(cached.request(), request)) {
                return Optional.of(cached.reply());
            }
            RadiusPacket draft = beforeSigning.apply(draft(request, onAction.apply(decide(request))));
            RadiusPacket reply = afterSigning.apply(request, SECRET.reply(request, draft.code(), draft.attributes()));
            if (caches.test(reply)) {
                cache.put(request.identifier(), new RoundTrip(request, reply));
            }
            return Optional.of(reply);
        }

        private Action decide(RadiusPacket request) {
            state = request.find(STATE).orElse(state);
            talk = Optional.ofNullable(talks.remove(state)).orElseGet(Talk::new);
            talk.user = request.find(USER_NAME).orElseThrow();
            talk.received = request.eapMessage().orElseThrow();
            talk.response()
                    .filter(response -> response.has(AT_NONCE_MT))
                    .ifPresent(response -> talk.nonceMt = response.value(AT_NONCE_MT));
            if (rejects.test(request)) {
                return reject();
            }
            Authenticator.Step step =
                    authenticator.on(talk.conversation, new Event.Received(onEap.apply(talk.received)));
            while (step.action() instanceof Action.BackendCall call) {
                Event event = onEvent.apply(network.perform(call));
                if (event instanceof Event.TripletsIssued issued) {
                    talk.sres = Octets.concat(issued.triplets().stream()
                            .map(triplet -> triplet.sres().reveal())
                            .toList());
                }
                step = authenticator.on(step.next(), event);
            }
            talk.conversation = step.next();
            ended = !(step.action() instanceof Action.Send);
            return step.action();
        }

        private RadiusPacket draft(RadiusPacket request, Action action) {
            List<RadiusAttribute> attributes = new ArrayList<>();
            int code = ACCESS_REJECT;
            if (action instanceof Action.Send send) {
                code = ACCESS_CHALLENGE;
                talk.pending = Optional.of(send.request());
                state = states.get();
                talks.put(state, ended ? new Talk() : talk);
                attributes.addAll(RadiusAttribute.eapMessage(send.request().encode()));
                attributes.add(new RadiusAttribute(STATE, state));
            } else if (action instanceof Action.Accept accept) {
                code = ACCESS_ACCEPT;
                attributes.addAll(RadiusAttribute.eapMessage(accept.success().encode()));
                attributes.addAll(MppeKeys.wrap(accept.msk(), SECRET, request, randomness));
                attributes.addAll(request.all(USER_NAME));
            } else {
                attributes.addAll(RadiusAttribute.eapMessage(
                        ((Action.Reject) action).packet().encode()));
            }
            return new RadiusPacket(code, request.identifier(), request.authenticator(), attributes);
        }
    }

    Action reject() {
        return new Action.Reject(
                Authenticator.failureFor(talk.received), Cause.PROTOCOL_ERROR.because("A mutant refused."));
    }

    Action accept() {
        return new Action.Accept(
                EapPacket.success(talk.received.u8(1)), new Secret(Octets.zeros(SessionKeys.KEY_SIZE)));
    }
}
