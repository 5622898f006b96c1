package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.server.TestCard;
import dev.quintet.server.TestHlr;
import dev.quintet.server.TestSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The server's state machine and the peer, joined in memory. */
final class Bench {
    /** A conversation. Each request and response is as it arrived, after any tampering. */
    record Run(List<EapPacket> requests, List<EapPacket> responses, EapState state, Action last, PeerStep peer) {
        Run accepted() {
            assertThat(last).isInstanceOf(Action.Accept.class);
            assertThat(((PeerStep.Succeeded) peer).keys().msk()).isEqualTo(((Action.Accept) last).msk());
            assertThat(((PeerStep.Succeeded) peer).sessionId()).isEqualTo(state.sessionId());
            return this;
        }

        /** Returns the explanation. */
        String rejected(Cause cause) {
            assertThat(last).isInstanceOf(Action.Reject.class);
            assertThat(peer).isNotInstanceOf(PeerStep.Succeeded.class);
            Failure failure = ((Action.Reject) last).failure();
            assertThat(failure.cause()).as(failure.explanation()).isEqualTo(cause);
            return failure.explanation();
        }

        List<Subtype> asked() {
            return messages(requests).map(MethodMessage::subtype).toList();
        }

        List<Subtype> answered() {
            return messages(responses).map(MethodMessage::subtype).toList();
        }

        /** Every attribute that the server sent, as a ladder shows it. */
        List<String> sent() {
            return messages(requests)
                    .flatMap(message -> message.attributes().list().stream())
                    .map(Attribute::toString)
                    .toList();
        }

        List<String> identityRequests() {
            return sent().stream().filter(name -> name.endsWith("_ID_REQ")).toList();
        }

        private static Stream<MethodMessage> messages(List<EapPacket> packets) {
            return packets.stream().flatMap(packet -> MethodMessage.parse(packet).toOptional().stream());
        }
    }

    final TestCard card = new TestCard();
    final TestHlr hlr = new TestHlr();
    final PeerMemory.Store memory = PeerMemory.Store.inProcess();
    final Map<String, Event> identities = new HashMap<>();
    UnaryOperator<EapPacket> toPeer = packet -> packet;
    UnaryOperator<EapPacket> toServer = packet -> packet;
    Event storeAnswer = new Event.Stored();
    Function<Nai, Event> decryption = identity -> new Event.CallFailed(Cause.UNKNOWN_KEY_IDENTIFIER.because("no key"));
    Authenticator server;
    EapState state = EapState.NEW;

    private final Randomness randomness = Randomness.from(new Random(2));

    Bench(String... settings) {
        configure(settings);
    }

    void configure(String... settings) {
        server = new Authenticator(
                TestSettings.options(settings),
                (method, kind, imsi) -> Nai.of(method.prefix(kind) + "x" + randomness.next(8)),
                randomness);
    }

    Run run(EapMethod... methods) {
        return run(TestCard.peer(methods));
    }

    Run run(PeerSettings settings) {
        EapPeer peer = new EapPeer(settings, card, memory, randomness);
        List<EapPacket> requests = new ArrayList<>();
        List<EapPacket> responses = new ArrayList<>();
        state = EapState.NEW;
        Action action = send(Octets.EMPTY);
        while (action instanceof Action.Send send) {
            requests.add(toPeer.apply(send.request()));
            PeerStep step = peer.receive(requests.get(requests.size() - 1).encode());
            if (!(step instanceof PeerStep.Respond respond)) {
                return new Run(requests, responses, state, action, step);
            }
            responses.add(toServer.apply(respond.packet()));
            action = send(responses.get(responses.size() - 1).encode());
        }
        EapPacket verdict =
                action instanceof Action.Accept accept ? accept.success() : ((Action.Reject) action).packet();
        return new Run(requests, responses, state, action, peer.receive(verdict.encode()));
    }

    /** The server's answer to a packet, with its errands done. */
    Action send(Octets eap) {
        Authenticator.Step step = server.on(state, new Event.Received(eap));
        while (step.action() instanceof Action.BackendCall call) {
            step = server.on(step.next(), perform(call));
        }
        state = step.next();
        return step.action();
    }

    /** Changes messages of one subtype, and signs them again if they were signed without extra data. */
    UnaryOperator<EapPacket> editing(Subtype subtype, UnaryOperator<Forgery> edit) {
        return packet -> MethodMessage.parse(packet)
                .toOptional()
                .filter(message -> message.subtype() == subtype)
                .map(message -> edit.apply(Forgery.of(message)).build(state.keys(), Octets.EMPTY))
                .orElse(packet);
    }

    /** Flips the last bit of messages of one subtype, which is in AT_MAC if they have one. */
    static UnaryOperator<EapPacket> spoiling(Subtype subtype) {
        return packet -> MethodMessage.parse(packet)
                        .toOptional()
                        .filter(message -> message.subtype() == subtype)
                        .isPresent()
                ? new EapPacket(packet.code(), packet.identifier(), packet.type(), Forgery.flipLastBit(packet.data()))
                : packet;
    }

    private Event perform(Action.BackendCall call) {
        if (call instanceof Action.LookUp lookUp) {
            return identities.getOrDefault(lookUp.identity().username(), new Event.IdentityUnknown());
        }
        if (call instanceof Action.Decrypt decrypt) {
            return decryption.apply(decrypt.identity());
        }
        if (call instanceof Action.FetchTriplets triplets) {
            return hlr.fetch(triplets).join();
        }
        if (call instanceof Action.FetchQuintet quintet) {
            return hlr.fetch(quintet).join();
        }
        if (call instanceof Action.Authorise authorise) {
            return hlr.authorise(authorise).join();
        }
        if (storeAnswer instanceof Event.Stored) {
            store(((Action.Store) call).confirmation());
        }
        return storeAnswer;
    }

    private void store(Confirmation confirmation) {
        if (confirmation instanceof Confirmation.Full full) {
            full.pseudonym().ifPresent(name -> identities.put(name.username(), new Event.PseudonymKnown(full.imsi())));
            full.reauthId().ifPresent(name -> identities.put(name.username(), new Event.ReauthKnown(full.context())));
        } else if (confirmation instanceof Confirmation.Fast fast) {
            ReauthContext old =
                    ((Event.ReauthKnown) identities.remove(fast.spent().username())).context();
            fast.next()
                    .ifPresent(name -> identities.put(
                            name.username(),
                            new Event.ReauthKnown(
                                    new ReauthContext(old.imsi(), old.keys(), fast.counter(), old.networkName()))));
        }
    }
}
