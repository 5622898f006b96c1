package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * A peer and the server in memory, for up to three conversations, with the fuzzer between them. An input is a byte of
 * {@link Setup}, then one piece for each packet of one direction: a byte that says what to do, and a packet to do it with.
 */
final class Wiretap {
    enum Direction {
        TO_PEER,
        TO_SERVER
    }

    private enum Edit {
        PASS,
        REPLACE,
        /** Replaces, with the identifier and the length put right. */
        FIT,
        /** Also encrypts and signs, as only a holder of the key could. */
        SEAL;

        private static final List<Edit> ALL = List.of(values());

        static Edit of(Octets piece) {
            return piece.isEmpty() ? PASS : ALL.get(piece.u8(0) & 3);
        }

        Octets with(Octets packet) {
            return Octets.concat(Octets.of(ALL.indexOf(this)), packet);
        }
    }

    /** {@code cardAhead} makes AKA resynchronise. */
    private record Setup(EapMethod method, int variant, boolean cardAhead, boolean keysDiffer) {
        static final int KEYS_DIFFER = 0x20;

        static Setup of(int bits) {
            return new Setup(
                    List.of(EapMethod.values()).get((bits & 3) % 3),
                    (bits >> 2) % Network.VARIANTS,
                    (bits & 0x10) != 0,
                    (bits & KEYS_DIFFER) != 0);
        }
    }

    private static final int CONVERSATIONS = 3;
    private static final int MAX_STEPS = 30;

    private final Direction direction;
    private final Setup setup;
    private final Iterator<Octets> script;
    private final Network network;
    private final SimCard card;
    private final PeerMemory.Store memory = PeerMemory.Store.inProcess();
    private final Randomness randomness = Keys.randomness(3);
    private final List<Octets> tapped = new ArrayList<>();
    private Octets nonceMt = Octets.EMPTY;
    private Octets nonceS = Octets.EMPTY;
    private boolean sealed;

    private Wiretap(Direction direction, int setupBits, List<Octets> script) {
        this.direction = direction;
        this.script = script.iterator();
        setup = Setup.of(setupBits);
        // Neither end keeps the key of the seeds, whose packets are then mere forgeries.
        network = new Network(
                setup.variant(), setup.keysDiffer() ? new Milenage(Keys.RIGHT.k(), Keys.RIGHT.k()) : Keys.RIGHT);
        card = new Usim(
                setup.keysDiffer() ? new Milenage(Keys.RIGHT.opc(), Keys.RIGHT.k()) : Keys.RIGHT,
                setup.cardAhead() ? 4096 : 0);
    }

    /** Undisturbed conversations in every setup, as scripts that repeat them. */
    static List<Octets> seeds(Direction direction) {
        List<Octets> seeds = new ArrayList<>();
        for (int bits = 0; bits < Setup.KEYS_DIFFER; bits++) {
            if ((bits & 3) == 3) {
                continue;
            }
            Wiretap tap = new Wiretap(direction, bits, List.of());
            for (int i = 0; i < CONVERSATIONS; i++) {
                Target.require(tap.converse(), "an undisturbed conversation succeeds");
            }
            Wiretap replay = new Wiretap(direction, bits, tap.tapped);
            for (int i = 0; i < CONVERSATIONS; i++) {
                Target.require(replay.converse(), "a seed repeats its conversations");
            }
            seeds.add(Octets.concat(Octets.of(bits), Pieces.join(tap.tapped)));
            seeds.add(Octets.concat(
                    Octets.of(bits | Setup.KEYS_DIFFER),
                    Pieces.join(tap.tapped.stream()
                            .map(piece -> Edit.FIT.with(Sealing.withoutEncryption(piece.from(1))))
                            .toList())));
        }
        return seeds;
    }

    static void check(Direction direction, Octets input) {
        if (!input.isEmpty()) {
            Wiretap tap = new Wiretap(direction, input.u8(0), Pieces.split(input.from(1)));
            for (int i = 0; i < CONVERSATIONS && tap.script.hasNext(); i++) {
                tap.converse();
            }
        }
    }

    /** Whether both ends succeeded. */
    private boolean converse() {
        EapPeer peer = new EapPeer(
                PeerSettings.of(List.of(setup.method()), Keys.IMSI, Keys.IMSI.realm(2)), card, memory, randomness);
        Action action = network.start();
        PeerStep step = new PeerStep.Discard("nothing has come");
        for (int i = 0;
                i < MAX_STEPS && !(step instanceof PeerStep.Succeeded || step instanceof PeerStep.Failed);
                i++) {
            step = peer.receive(carry(Direction.TO_PEER, packetOf(action), next(Direction.TO_PEER)));
            if (action instanceof Action.Send send) {
                // The fuzzer may answer for a peer that has nothing to say.
                EapPacket response = step instanceof PeerStep.Respond respond
                        ? respond.packet()
                        : EapPacket.response(send.request().identifier(), EapPacket.NAK, Octets.of(0));
                Octets piece = next(Direction.TO_SERVER);
                int failingErrand = piece.isEmpty() || piece.u8(0) < 0xc0 ? 0 : (piece.u8(0) >> 2) & 3;
                action = network.receive(carry(Direction.TO_SERVER, response, piece), failingErrand);
            } else if (!script.hasNext()) {
                break;
            }
        }
        judge(action, step);
        return action instanceof Action.Accept && step instanceof PeerStep.Succeeded;
    }

    private void judge(Action action, PeerStep step) {
        if (direction == Direction.TO_SERVER) {
            Target.require(!(action instanceof Action.Send), "the server ends every conversation");
        }
        if (sealed) {
            return;
        }
        if (step instanceof PeerStep.Succeeded) {
            Target.require(!setup.keysDiffer(), "the peer trusts no network without its key");
        }
        if (action instanceof Action.Accept accept) {
            Target.require(!setup.keysDiffer(), "no accept without the key");
            Target.require(
                    network.conversation.imsi().equals(Optional.of(Keys.IMSI)), "no accept as another subscriber");
            Target.require(
                    !(step instanceof PeerStep.Succeeded done)
                            || done.keys().msk().equals(accept.msk()),
                    "both ends have the same MSK");
        }
    }

    private static EapPacket packetOf(Action action) {
        if (action instanceof Action.Send send) {
            return send.request();
        }
        return action instanceof Action.Accept accept ? accept.success() : ((Action.Reject) action).packet();
    }

    private Octets next(Direction way) {
        return way == direction && script.hasNext() ? script.next() : Octets.EMPTY;
    }

    private Octets carry(Direction way, EapPacket packet, Octets piece) {
        Optional<MethodKeys> keys = network.conversation.keys();
        Optional<MethodMessage> message = MethodMessage.parse(packet).toOptional();
        message.ifPresent(parsed -> noteNonces(parsed, keys));
        Octets genuine = packet.encode();
        if (way == direction) {
            tapped.add(Edit.SEAL.with(
                    keys.map(known -> Sealing.open(genuine, known)).orElse(genuine)));
        }
        Edit edit = Edit.of(piece);
        if (edit == Edit.PASS) {
            return genuine;
        }
        Octets forged = piece.from(1);
        if (edit != Edit.REPLACE && forged.size() >= 4) {
            forged = forged.overwrite(
                    1, Octets.concat(Octets.of(packet.identifier()), Octets.ofNumber(forged.size(), 2)));
        }
        if (edit == Edit.SEAL && keys.isPresent()) {
            sealed = true;
            forged = Sealing.seal(
                    forged,
                    keys.get(),
                    message.map(parsed -> macExtra(way, parsed.subtype())).orElse(Octets.EMPTY));
        }
        EapTarget.checkPacket(forged, keys);
        return forged;
    }

    private void noteNonces(MethodMessage message, Optional<MethodKeys> keys) {
        nonceMt = message.attributes().find(AttributeType.AT_NONCE_MT).orElse(nonceMt);
        if (message.subtype() == Subtype.REAUTHENTICATION && keys.isPresent()) {
            nonceS = Parsed.by(() -> message.decrypt(keys.get()).get(AttributeType.AT_NONCE_S))
                    .toOptional()
                    .orElse(nonceS);
        }
    }

    /** RFC 4186 sections 9.3 to 9.6. */
    private Octets macExtra(Direction way, Subtype subtype) {
        if (subtype == Subtype.SIM_CHALLENGE) {
            return way == Direction.TO_PEER ? nonceMt : network.sres;
        }
        return subtype == Subtype.REAUTHENTICATION && way == Direction.TO_SERVER ? nonceS : Octets.EMPTY;
    }

    private static final class Usim implements SimCard {
        private final Milenage keys;
        private Sqn highest;

        Usim(Milenage keys, long sqn) {
            this.keys = keys;
            highest = new Sqn(sqn);
        }

        @Override
        public Triplet runGsm(Rand rand) {
            return keys.triplet(rand);
        }

        @Override
        public AkaAnswer runAka(Rand rand, Autn autn) {
            Optional<Sqn> sqn = keys.verify(rand, autn);
            if (sqn.isEmpty()) {
                return new AkaAnswer.MacFailure();
            }
            if (sqn.get().value() <= highest.value()) {
                return new AkaAnswer.OutOfSync(keys.auts(rand, highest));
            }
            highest = sqn.get();
            AkaAlgorithm.Output output = keys.run(rand);
            return new AkaAnswer.Accepted(output.res(), output.keys());
        }
    }
}
