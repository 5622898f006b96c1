package dev.quintet.peer.conformance;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ReauthContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** One subscriber's card, and what the server's errands reach: an HLR and an identity store. */
final class Network implements SimCard {
    static final Imsi IMSI = new Imsi("001010000000001");
    private static final Milenage KEYS = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));

    final Map<String, Event> identities = new HashMap<>();
    private final Randomness fresh = Randomness.from(new Random(1));
    boolean repeatsRands;
    boolean forgetsUsedPseudonym;
    boolean ignoresAuts;
    long cardSqn;
    private long hlrSqn;
    private String lastLookedUp = "";

    @Override
    public Triplet runGsm(Rand rand) {
        return KEYS.triplet(rand);
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        Optional<Sqn> sqn = KEYS.verify(rand, autn);
        if (sqn.isEmpty()) {
            return new AkaAnswer.MacFailure();
        }
        if (sqn.get().value() <= cardSqn) {
            return new AkaAnswer.OutOfSync(KEYS.auts(rand, new Sqn(cardSqn)));
        }
        cardSqn = sqn.get().value();
        return new AkaAnswer.Accepted(KEYS.run(rand).res(), KEYS.run(rand).keys());
    }

    /** The same challenge, with the separation bit clear. */
    static Autn withoutSeparationBit(Rand rand, Autn autn) {
        return KEYS.quintet(rand, KEYS.verify(rand, autn).orElseThrow(), Amf.ZERO)
                .autn();
    }

    Event perform(Action.BackendCall call) {
        Randomness randomness = repeatsRands ? Randomness.from(new Random(1)) : fresh;
        if (call instanceof Action.LookUp lookUp) {
            lastLookedUp = lookUp.identity().username();
            return identities.getOrDefault(lastLookedUp, new Event.IdentityUnknown());
        }
        if (call instanceof Action.FetchTriplets fetch) {
            return new Event.TripletsIssued(Stream.generate(() -> runGsm(Rand.fresh(randomness)))
                    .limit(fetch.count())
                    .toList());
        }
        if (call instanceof Action.FetchQuintet fetch) {
            hlrSqn = fetch.resync()
                    .map(resync -> ignoresAuts
                            ? hlrSqn
                            : KEYS.verify(resync).orElseThrow().value() + 32)
                    .orElse(hlrSqn + 32);
            return new Event.QuintetIssued(KEYS.quintet(Rand.fresh(randomness), new Sqn(hlrSqn), Amf.DEFAULT));
        }
        if (call instanceof Action.Store store) {
            store(store.confirmation());
            return new Event.Stored();
        }
        return new Event.Authorised();
    }

    private void store(Confirmation confirmation) {
        if (confirmation instanceof Confirmation.Full full) {
            if (forgetsUsedPseudonym) {
                identities.remove(lastLookedUp);
            }
            full.pseudonym().ifPresent(name -> identities.put(name.username(), new Event.PseudonymKnown(IMSI)));
            full.reauthId().ifPresent(name -> identities.put(name.username(), new Event.ReauthKnown(full.context())));
        } else if (confirmation instanceof Confirmation.Fast fast
                && identities.remove(fast.spent().username()) instanceof Event.ReauthKnown old) {
            fast.next().ifPresent(name -> identities.put(name.username(), counting(old, fast.counter())));
        }
    }

    static Event counting(Event.ReauthKnown known, int counter) {
        ReauthContext old = known.context();
        return new Event.ReauthKnown(new ReauthContext(old.imsi(), old.keys(), counter, old.networkName()));
    }
}
