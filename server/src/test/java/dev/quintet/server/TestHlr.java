package dev.quintet.server;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Event;
import dev.quintet.server.vectors.VectorSource;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An HLR that knows every IMSI of network 001, and remembers what it was asked. */
public final class TestHlr implements VectorSource {
    public final List<Action.Errand> asked = new CopyOnWriteArrayList<>();
    public volatile UnaryOperator<Event> fault = event -> event;
    public volatile Event standing = new Event.Authorised();

    /** Vectors are held back until this completes. */
    public volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    private final Randomness randomness = Randomness.from(new Random(1));
    private long sqn;

    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets errand) {
        return answer(
                errand,
                errand.imsi(),
                new Event.TripletsIssued(Stream.generate(() -> TestCard.KEYS.triplet(Rand.fresh(randomness)))
                        .limit(errand.count())
                        .toList()));
    }

    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet errand) {
        Optional<FaultyVector> faulty = errand.resync().flatMap(FaultyVector::in);
        if (errand.resync().isPresent() && faulty.isEmpty()) {
            Optional<Sqn> card = TestCard.KEYS.verify(errand.resync().get());
            if (card.isEmpty()) {
                return answer(errand, errand.imsi(), new Event.ErrandFailed(Cause.RESYNC_FAILED.because("MAC-S")));
            }
            sqn = Math.max(sqn, card.get().value());
        }
        sqn += 32;
        return answer(
                errand,
                errand.imsi(),
                new Event.QuintetIssued(TestCard.KEYS.quintet(
                        Rand.fresh(randomness),
                        faulty.map(vector -> vector.spoil(new Sqn(sqn))).orElse(new Sqn(sqn)),
                        faulty.map(vector -> vector.spoil(Amf.DEFAULT)).orElse(Amf.DEFAULT))));
    }

    @Override
    public CompletableFuture<Event> authorise(Action.Authorise errand) {
        return CompletableFuture.completedFuture(standing);
    }

    @Override
    public String origin(Imsi imsi) {
        return "gsup://hlr.test:4222";
    }

    @Override
    public List<Link> links() {
        return List.of(new Link(origin(TestCard.IMSI), true));
    }

    private CompletableFuture<Event> answer(Action.Errand errand, Imsi imsi, Event event) {
        asked.add(errand);
        return gate.thenApply(open -> imsi.digits().startsWith("001")
                ? fault.apply(event)
                : new Event.ErrandFailed(Cause.UNKNOWN_SUBSCRIBER.because("unknown")));
    }
}
