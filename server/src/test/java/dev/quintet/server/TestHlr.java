package dev.quintet.server;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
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
    public final List<Action.BackendCall> asked = new CopyOnWriteArrayList<>();
    public volatile UnaryOperator<Event> fault = event -> event;
    public volatile Event standing = new Event.Authorised();

    /** Vectors are held back until this completes. */
    public volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    private final Randomness randomness = Randomness.from(new Random(1));
    private long sqn;

    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets call) {
        return answer(
                call,
                call.imsi(),
                new Event.TripletsIssued(Stream.generate(() -> TestCard.KEYS.triplet(Rand.fresh(randomness)))
                        .limit(call.count())
                        .toList()));
    }

    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet call) {
        Optional<FaultyVector> faulty = call.resync().flatMap(FaultyVector::in);
        if (call.resync().isPresent() && faulty.isEmpty()) {
            Optional<Sqn> card = TestCard.KEYS.verify(call.resync().get());
            if (card.isEmpty()) {
                return answer(call, call.imsi(), new Event.CallFailed(Cause.RESYNC_FAILED.because("MAC-S")));
            }
            sqn = Math.max(sqn, card.get().value());
        }
        sqn += 32;
        return answer(
                call,
                call.imsi(),
                new Event.QuintetIssued(TestCard.KEYS.quintet(
                        Rand.fresh(randomness),
                        faulty.map(vector -> vector.spoil(new Sqn(sqn))).orElse(new Sqn(sqn)),
                        faulty.map(vector -> vector.spoil(Amf.DEFAULT)).orElse(Amf.DEFAULT))));
    }

    @Override
    public CompletableFuture<Event> authorise(Action.Authorise call) {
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

    private CompletableFuture<Event> answer(Action.BackendCall call, Imsi imsi, Event event) {
        asked.add(call);
        return gate.thenApply(open -> imsi.digits().startsWith("001")
                ? fault.apply(event)
                : new Event.CallFailed(Cause.UNKNOWN_SUBSCRIBER.because("unknown")));
    }
}
