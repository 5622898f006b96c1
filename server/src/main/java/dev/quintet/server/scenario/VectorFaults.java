package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Faults in the vectors of a challenge. Keys and AT_MAC fit the faulty vector, so that only one thing is wrong. */
final class VectorFaults {
    private VectorFaults() {}

    record BadAutn() implements Script.Full {
        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return changeAutn(pending, Forgery::flipLastBit);
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.is(Subtype.AUTHENTICATION_REJECT),
                    "An AUTN with a wrong MAC must get Authentication-Reject (RFC 4187 section 6.3.1).");
        }
    }

    record StaleSqn() implements Script.Full {
        @Override
        public Action.BackendCall alterCall(Action.BackendCall call) {
            return askFor(FaultyVector.STALE_SQN, call);
        }

        @Override
        public Event alterVector(Event outcome) {
            return explainRefusal(outcome);
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.request().attributes().has(AttributeType.AT_AUTN));
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.is(Subtype.SYNCHRONIZATION_FAILURE),
                    "A sequence number that is not fresh must get Synchronization-Failure (RFC 4187 section 6.3.1).");
        }
    }

    /** The state machine would refuse such a vector, so it is shown one with the bit set. */
    record NoSeparationBit() implements Script.Full {
        @Override
        public Action.BackendCall alterCall(Action.BackendCall call) {
            return askFor(FaultyVector.NO_SEPARATION_BIT, call);
        }

        @Override
        public Event alterVector(Event outcome) {
            if (!(outcome instanceof Event.QuintetIssued issued)) {
                return explainRefusal(outcome);
            }
            Quintet real = issued.quintet();
            return new Event.QuintetIssued(new Quintet(
                    real.rand(),
                    new Autn(withAmf(real.autn().bytes(), Amf::withSeparationBit)),
                    real.xres(),
                    real.keys()));
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return changeAutn(pending, autn -> withAmf(autn, FaultyVector.NO_SEPARATION_BIT::spoil));
        }

        @Override
        public Reaction judge(Reply reply) {
            if (reply.is(Subtype.SYNCHRONIZATION_FAILURE)) {
                return reply.unjudged(
                        "The card found the SQN stale, perhaps before the peer looked at the separation bit. Run the scenario again.");
            }
            return reply.judged(
                    reply.is(Subtype.AUTHENTICATION_REJECT),
                    "Without the separation bit, AUTN must be treated as incorrect (RFC 9048 section 3.3).");
        }

        private static Octets withAmf(Octets autn, UnaryOperator<Amf> change) {
            return autn.overwrite(Sqn.SIZE, change.apply(new Autn(autn).amf()).bytes());
        }
    }

    /** The state machine would refuse equal RANDs, so it is shown the first triplet's answers under each. */
    record RepeatedRand() implements Script.Full {
        @Override
        public Event alterVector(Event outcome) {
            if (!(outcome instanceof Event.TripletsIssued issued)
                    || issued.triplets().isEmpty()) {
                return outcome;
            }
            Triplet first = issued.triplets().get(0);
            return new Event.TripletsIssued(IntStream.range(0, MethodConstants.MAX_TRIPLETS)
                    .mapToObj(index -> new Triplet(
                            new Rand(first.rand().bytes().xor(Octets.of(index).padTo(Rand.SIZE, 0))),
                            first.sres(),
                            first.kc()))
                    .toList());
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            List<Octets> rands = pending.request()
                    .attributes()
                    .find(AttributeType.AT_RAND)
                    .orElse(Octets.EMPTY)
                    .split(Rand.SIZE);
            return pending.changedIf(
                    pending.request().subtype() == Subtype.SIM_CHALLENGE,
                    request -> request.with(
                            AttributeType.AT_RAND.of(Octets.concat(Collections.nCopies(rands.size(), rands.get(0))))));
        }

        @Override
        public Reaction judge(Reply reply) {
            return reply.judged(
                    reply.is(Subtype.CLIENT_ERROR), "Equal RANDs must get Client-Error (RFC 4186 section 10.9).");
        }
    }

    private static Optional<EapPacket> changeAutn(Script.PendingRequest pending, UnaryOperator<Octets> change) {
        return pending.request()
                .attributes()
                .find(AttributeType.AT_AUTN)
                .flatMap(autn ->
                        pending.changedIf(true, request -> request.with(AttributeType.AT_AUTN.of(change.apply(autn)))));
    }

    private static Action.BackendCall askFor(FaultyVector vector, Action.BackendCall call) {
        return call instanceof Action.FetchQuintet fetch
                ? new Action.FetchQuintet(fetch.imsi(), fetch.networkName(), Optional.of(vector.request()))
                : call;
    }

    private static Event explainRefusal(Event outcome) {
        return outcome instanceof Event.CallFailed failed && failed.failure().cause() == Cause.RESYNC_FAILED
                ? new Event.CallFailed(
                        Cause.SCENARIO.because(
                                "The HLR refused to make a faulty vector. This fault needs Quintet's own HLR, and a subscriber with a key there."))
                : outcome;
    }
}
