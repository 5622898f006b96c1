package dev.quintet.server.conversation;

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
record FetchingQuintet(List<Integer> kdfs, List<Integer> groups, Optional<Rand> stale) implements Phase.AwaitingErrand {
    static Move begin(Exchange exchange, Context context) {
        boolean prime = exchange.method() == EapMethod.AKA_PRIME;
        return fetch(
                prime ? context.options().kdfs() : List.of(),
                prime ? context.options().forwardSecrecy().codes() : List.of(),
                Optional.empty(),
                exchange,
                context);
    }

    static Move fetch(
            List<Integer> kdfs, List<Integer> groups, Optional<Resync> resync, Exchange exchange, Context context) {
        return exchange.await(
                new FetchingQuintet(kdfs, groups, resync.map(Resync::rand)),
                new Action.FetchQuintet(
                        exchange.subscriber(), context.options().networkName(exchange.method()), resync));
    }

    @Override
    public Move on(Event outcome, Exchange exchange, Context context) {
        Quintet quintet = ((Event.QuintetIssued) outcome).quintet();
        Octets networkName = context.options().networkName(exchange.method());
        if (stale.equals(Optional.of(quintet.rand()))) {
            return unusable(
                    "The HLR answered the resynchronisation with the RAND that the card had just refused.", exchange);
        }
        if (quintet.keys() instanceof AkaKeys.Bound bound
                && !bound.networkName().equals(networkName)) {
            return unusable(
                    "The HLR's keys are bound to the network name \""
                            + bound.networkName().printable() + "\", which this conversation does not use.",
                    exchange);
        }
        if (exchange.method() == EapMethod.AKA_PRIME && !quintet.autn().amf().hasSeparationBit()) {
            return unusable(
                    "The HLR's vector has AMF " + quintet.autn().amf()
                            + ", and EAP-AKA' needs the first bit set, as in 8000.",
                    exchange);
        }
        return challenge(quintet, networkName, exchange, context)
                .send(exchange.named(SessionId.aka(exchange.method(), quintet.rand(), quintet.autn())), context);
    }

    private AkaChallenged challenge(Quintet quintet, Octets networkName, Exchange exchange, Context context) {
        KeySchedule.Keys keys;
        Optional<KeyShare> share = Optional.empty();
        if (exchange.method() == EapMethod.AKA && quintet.keys() instanceof AkaKeys.Plain plain) {
            keys = KeySchedule.aka(exchange.identity(), plain);
        } else {
            AkaKeys.Bound bound = quintet.keys() instanceof AkaKeys.Plain plain
                    ? plain.bind(networkName, quintet.autn())
                    : (AkaKeys.Bound) quintet.keys();
            keys = KeySchedule.akaPrime(exchange.identity(), bound);
            if (!groups.isEmpty()) {
                share = Optional.of(KeyShare.make(groups, bound, context));
            }
        }
        return new AkaChallenged(quintet, Offer.make(keys, exchange, context), kdfs, share, stale.isPresent());
    }

    private static Move unusable(String explanation, Exchange exchange) {
        return exchange.fail(Cause.BAD_VECTOR.because(explanation));
    }
}
