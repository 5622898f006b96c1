package dev.quintet.cli.analysis;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.BoundOptions;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ReauthContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Our server and our peer, joined in memory, with a place for each mistake. The capture is taken at the peer's side. */
final class Bench implements SimCard {
    static final Imsi IMSI = new Imsi("001010000000001");
    static final Secret K = Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc");
    static final Secret OP = Secret.fromHex("cdc202d5123e20f62b6d676ac72cb318");
    static final Milenage KEYS = Milenage.withOp(K, OP);
    static final Milenage OTHER_KEYS = new Milenage(Secret.fromHex("01".repeat(16)), KEYS.opc());

    final Map<String, String> settings = new HashMap<>();
    final PeerMemory.Store memory = PeerMemory.Store.inProcess();
    AkaAlgorithm card = KEYS;
    AkaAlgorithm hlr = KEYS;
    long cardSqn;
    long hlrSqn;
    boolean hlrIgnoresAuts;
    boolean cardTestsSqnFirst;
    Event authorisation = new Event.Authorised();
    UnaryOperator<AkaAnswer> cardFault = answer -> answer;
    UnaryOperator<Quintet> hlrFault = quintet -> quintet;

    /** What the server and the peer send, before the capture sees it. */
    UnaryOperator<EapPacket> serverFault = packet -> packet;

    UnaryOperator<EapPacket> peerFault = packet -> packet;

    /** What happens to a response after the capture has seen it. */
    UnaryOperator<EapPacket> proxyFault = packet -> packet;

    Quintet lastQuintet;
    EapState state = EapState.NEW;

    private final Randomness randomness = Randomness.from(new Random(1));
    private final Map<String, Event> identities = new HashMap<>();

    static PeerSettings peer(EapMethod... methods) {
        return PeerSettings.of(List.of(methods), IMSI, IMSI.realm(2));
    }

    static PeerSettings anonymous(EapMethod... methods) {
        return peer(methods).withIdentities(Optional.empty(), Optional.of(Nai.of("anonymous@example.org")));
    }

    /** Changes the messages of one subtype. */
    static UnaryOperator<EapPacket> on(Subtype subtype, Function<MethodMessage, EapPacket> change) {
        return packet -> MethodMessage.parse(packet)
                .toOptional()
                .filter(message -> message.subtype() == subtype)
                .map(change)
                .orElse(packet);
    }

    /** Flips the last bit, which is in AT_MAC if there is one. */
    static UnaryOperator<EapPacket> spoiling(Subtype subtype) {
        return on(
                subtype,
                message -> EapPacket.parse(Forgery.flipLastBit(message.packet().encode()))
                        .orThrow(IllegalStateException::new));
    }

    static Subtype challenge(EapMethod method) {
        return method == EapMethod.SIM ? Subtype.SIM_CHALLENGE : Subtype.AKA_CHALLENGE;
    }

    /** Changes messages, and signs those again that are signed without extra data. */
    UnaryOperator<EapPacket> editing(Subtype subtype, UnaryOperator<Forgery> edit) {
        return on(subtype, message -> edit.apply(Forgery.of(message)).build(state.keys(), Octets.EMPTY));
    }

    static EapPacket signed(MethodMessage message, MethodKeys keys) {
        return Forgery.of(message).build(Optional.of(keys), Octets.EMPTY);
    }

    Recording run(EapMethod... methods) {
        return run(peer(methods));
    }

    Recording run(PeerSettings peerSettings) {
        Authenticator server = new Authenticator(
                BoundOptions.of(settings),
                (method, kind, imsi) -> Nai.of(method.prefix(kind) + "x" + randomness.next(8)),
                randomness);
        EapPeer peer = new EapPeer(peerSettings, this, memory, randomness);
        List<EapPacket> packets = new ArrayList<>();
        state = EapState.NEW;
        Action action = send(server, Octets.EMPTY);
        while (action instanceof Action.Send send) {
            EapPacket request = serverFault.apply(send.request());
            packets.add(request);
            if (!(peer.receive(request.encode()) instanceof PeerStep.Respond respond)) {
                return new Recording(packets, Optional.empty());
            }
            EapPacket response = peerFault.apply(respond.packet());
            packets.add(response);
            action = send(server, proxyFault.apply(response).encode());
        }
        packets.add(action instanceof Action.Accept accept ? accept.success() : ((Action.Reject) action).packet());
        peer.receive(packets.get(packets.size() - 1).encode());
        return new Recording(
                packets, action instanceof Action.Accept accept ? Optional.of(accept.msk()) : Optional.empty());
    }

    @Override
    public Triplet runGsm(Rand rand) {
        return card.triplet(rand);
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        Optional<Sqn> sqn = card.verify(rand, autn);
        if (sqn.isEmpty()) {
            return cardTestsSqnFirst
                    ? new AkaAnswer.OutOfSync(card.auts(rand, new Sqn(cardSqn)))
                    : new AkaAnswer.MacFailure();
        }
        if (sqn.get().value() <= cardSqn || sqn.get().value() > cardSqn + (1L << 33)) {
            return cardFault.apply(new AkaAnswer.OutOfSync(card.auts(rand, new Sqn(cardSqn))));
        }
        cardSqn = sqn.get().value();
        return cardFault.apply(
                new AkaAnswer.Accepted(card.run(rand).res(), card.run(rand).keys()));
    }

    private Action send(Authenticator server, Octets eap) {
        Authenticator.Step step = server.on(state, new Event.Received(eap));
        while (step.action() instanceof Action.BackendCall call) {
            step = server.on(step.next(), perform(call));
        }
        state = step.next();
        return step.action();
    }

    private Event perform(Action.BackendCall call) {
        if (call instanceof Action.LookUp lookUp) {
            return identities.getOrDefault(lookUp.identity().username(), new Event.IdentityUnknown());
        }
        if (call instanceof Action.Decrypt) {
            return new Event.Decrypted(peer(EapMethod.AKA).permanent(EapMethod.AKA));
        }
        if (call instanceof Action.FetchTriplets fetch) {
            return new Event.TripletsIssued(Stream.generate(() -> hlr.triplet(Rand.fresh(randomness)))
                    .limit(fetch.count())
                    .toList());
        }
        if (call instanceof Action.FetchQuintet fetch) {
            return quintet(fetch);
        }
        if (call instanceof Action.Store store) {
            remember(store.confirmation());
            return new Event.Stored();
        }
        return authorisation;
    }

    private Event quintet(Action.FetchQuintet fetch) {
        if (!fetch.imsi().equals(IMSI)) {
            return new Event.CallFailed(Cause.UNKNOWN_SUBSCRIBER.because("unknown"));
        }
        if (fetch.resync().isPresent() && !hlrIgnoresAuts) {
            Optional<Sqn> sqn = hlr.verify(fetch.resync().get());
            if (sqn.isEmpty()) {
                return new Event.CallFailed(Cause.RESYNC_FAILED.because("MAC-S"));
            }
            hlrSqn = sqn.get().value();
        }
        hlrSqn += 32;
        lastQuintet = hlr.quintet(Rand.fresh(randomness), new Sqn(hlrSqn), Amf.DEFAULT);
        return new Event.QuintetIssued(hlrFault.apply(lastQuintet));
    }

    private void remember(Confirmation confirmation) {
        if (confirmation instanceof Confirmation.Fast fast) {
            ReauthContext old = ((Event.ReauthKnown) identities.get(fast.spent().username())).context();
            Event next = new Event.ReauthKnown(new ReauthContext(IMSI, old.keys(), fast.counter(), old.networkName()));
            identities.put(fast.next().orElseThrow().username(), next);
        } else {
            Confirmation.Full full = (Confirmation.Full) confirmation;
            identities.put(full.pseudonym().orElseThrow().username(), new Event.PseudonymKnown(IMSI));
            identities.put(full.reauthId().orElseThrow().username(), new Event.ReauthKnown(full.context()));
        }
    }
}
