package dev.quintet.server.conversation;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import java.util.List;
import java.util.Optional;

/** Waits for a quintet. {@code stale} is the RAND that the card answered with an AUTS, if it did. */
record FetchingQuintet(List<Integer> kdfs, Optional<Rand> stale) implements Phase.AwaitingErrand {
    static Move begin(Exchange exchange, Context context) {
        return fetch(
                exchange.method() == EapMethod.AKA_PRIME ? context.options().kdfs() : List.of(),
                Optional.empty(),
                exchange,
                context);
    }

    static Move fetch(List<Integer> kdfs, Optional<Resync> resync, Exchange exchange, Context context) {
        return exchange.await(
                new FetchingQuintet(kdfs, resync.map(Resync::rand)),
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
        return new AkaChallenged(
                        quintet,
                        Offer.make(derive(quintet, networkName, exchange), exchange, context),
                        kdfs,
                        stale.isPresent())
                .send(exchange, context);
    }

    private static KeySchedule.Keys derive(Quintet quintet, Octets networkName, Exchange exchange) {
        if (quintet.keys() instanceof AkaKeys.Plain plain) {
            return exchange.method() == EapMethod.AKA
                    ? KeySchedule.aka(exchange.identity(), plain)
                    : KeySchedule.akaPrime(exchange.identity(), plain.bind(networkName, quintet.autn()));
        }
        return KeySchedule.akaPrime(exchange.identity(), (AkaKeys.Bound) quintet.keys());
    }

    private static Move unusable(String explanation, Exchange exchange) {
        return exchange.fail(Cause.BAD_VECTOR.because(explanation));
    }
}
