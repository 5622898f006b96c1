package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import java.util.List;
import java.util.Optional;

/**
 * Waits for a quintet.
 *
 * @param groups the values of AT_KDF_FS, which like {@code kdfs} must outlast a resynchronisation
 * @param stale the RAND that the card answered with an AUTS, if it did
 */
record FetchingQuintet(List<Integer> kdfs, List<Integer> groups, Optional<Rand> stale)
        implements Phase.AwaitingBackend {
    static Move begin(MethodContext context, Environment environment) {
        boolean prime = context.method() == EapMethod.AKA_PRIME;
        return fetch(
                prime ? environment.options().kdfs() : List.of(),
                prime ? environment.options().forwardSecrecy().codes() : List.of(),
                Optional.empty(),
                context,
                environment);
    }

    static Move fetch(
            List<Integer> kdfs,
            List<Integer> groups,
            Optional<Resync> resync,
            MethodContext context,
            Environment environment) {
        return context.await(
                new FetchingQuintet(kdfs, groups, resync.map(Resync::rand)),
                new Action.FetchQuintet(
                        context.subscriber(), environment.options().networkName(context.method()), resync));
    }

    @Override
    public Move on(Event outcome, MethodContext context, Environment environment) {
        Quintet quintet = ((Event.QuintetIssued) outcome).quintet();
        Octets networkName = environment.options().networkName(context.method());
        if (stale.equals(Optional.of(quintet.rand()))) {
            return unusable(
                    "The HLR answered the resynchronisation with the RAND that the card had just refused.", context);
        }
        if (quintet.keys() instanceof AkaKeys.Bound bound
                && !bound.networkName().equals(networkName)) {
            return unusable(
                    "The HLR's keys are bound to the network name \""
                            + bound.networkName().printable() + "\", which this conversation does not use.",
                    context);
        }
        if (context.method() == EapMethod.AKA_PRIME && !quintet.autn().amf().hasSeparationBit()) {
            return unusable(
                    "The HLR's vector has AMF " + quintet.autn().amf()
                            + ", and EAP-AKA' needs the first bit set, as in 8000.",
                    context);
        }
        return challenge(quintet, networkName, context, environment)
                .send(context.named(SessionId.aka(context.method(), quintet.rand(), quintet.autn())), environment);
    }

    private AkaChallenged challenge(
            Quintet quintet, Octets networkName, MethodContext context, Environment environment) {
        KeySchedule.Keys keys;
        Optional<KeyShare> share = Optional.empty();
        if (context.method() == EapMethod.AKA && quintet.keys() instanceof AkaKeys.Plain plain) {
            keys = KeySchedule.aka(context.identity(), plain);
        } else {
            AkaKeys.Bound bound = quintet.keys() instanceof AkaKeys.Plain plain
                    ? plain.bind(networkName, quintet.autn())
                    : (AkaKeys.Bound) quintet.keys();
            keys = KeySchedule.akaPrime(context.identity(), bound);
            if (!groups.isEmpty()) {
                share = Optional.of(KeyShare.make(groups, bound, environment));
            }
        }
        return new AkaChallenged(quintet, Offer.make(keys, context, environment), kdfs, share, stale.isPresent());
    }

    private static Move unusable(String explanation, MethodContext context) {
        return context.fail(Cause.BAD_VECTOR.because(explanation));
    }
}
