package dev.quintet.server.diagnosis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.vectors.VectorSource;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.ProbeRequest;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.support.Failures;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a conversation the next probe in place of its vector, and records the answer. No future fails. */
public final class Prober {
    private static final Logger log = LoggerFactory.getLogger(Prober.class);

    /** What a conversation gets for its vector. Without a probe, {@code event} is a failure. */
    public record Issued(Optional<Probe> probe, Event event) {}

    private final DiagnosisStore store;
    private final VectorSource vectors;
    private final Executor loop;

    public Prober(DiagnosisStore store, VectorSource vectors, ServerLoop server) {
        this.store = store;
        this.vectors = vectors;
        this.loop = server.events();
    }

    /** Whether a diagnosis of the subscriber may be running. It asks no database. */
    public boolean covers(Imsi imsi) {
        return store.covers(imsi);
    }

    /** Empty if no diagnosis is running after all. {@code call} is the one for a vector. */
    public CompletableFuture<Optional<Issued>> issue(Imsi imsi, EapMethod method, Action.BackendCall call) {
        return store.change(imsi, UnaryOperator.identity())
                .thenCompose(running -> running.isEmpty()
                        ? completedFuture(Optional.<Issued>empty())
                        : next(running.get(), method, call).thenApply(Optional::of))
                .exceptionally(failure -> Optional.of(new Issued(Optional.empty(), failed(failure))));
    }

    /**
     * The probe after a packet from the peer. An answer that cannot be stored is asked for again by the next probe.
     *
     * @param next what the state machine would do about the packet
     */
    public CompletableFuture<Probe> record(Probe probe, Octets eap, EapState state, Action next) {
        return probe.judge(eap, state, next)
                .map(attempt -> change(probe.imsi(), probe.diagnosisId(), diagnosis -> diagnosis.with(attempt))
                        .thenApply(done -> probe.answered(attempt.answer())))
                .orElseGet(() -> completedFuture(probe));
    }

    /** One vector of a reading. Its failure has the cause {@code DIAGNOSIS} if the HLR is there and will not make it. */
    CompletableFuture<Event> fetch(Imsi imsi, Family family, Reading reading, Octets networkName) {
        ProbeRequest request = new ProbeRequest(family, Octets.fromHex(reading.ticket()));
        Action.FetchQuintet call = new Action.FetchQuintet(imsi, networkName, Optional.of(request.asResync()));
        return completedFuture(call).thenComposeAsync(vectors::fetch, loop).thenApply(event -> {
            boolean stands = event instanceof Event.QuintetIssued issued
                    ? request.isAnsweredBy(issued.quintet())
                    : ((Event.CallFailed) event).failure().cause() == Cause.HLR_UNAVAILABLE;
            return stands
                    ? event
                    : new Event.CallFailed(Cause.DIAGNOSIS.because("The HLR refused a probe: the keys of " + imsi
                            + ", or of its neighbour, have changed since the diagnosis began. Diagnose it again."));
        });
    }

    String origin(Imsi imsi) {
        return vectors.origin(imsi);
    }

    private CompletableFuture<Issued> next(Diagnosis diagnosis, EapMethod method, Action.BackendCall call) {
        if (diagnosis.hasAllAnswers()) {
            return completedFuture(
                    refusal("A diagnosis has its last answer, and ends within seconds. Try again then."));
        }
        Family family = Family.of(method);
        List<Reading> readings = diagnosis.readings().of(family);
        if (readings.isEmpty()) {
            return breakOff(diagnosis, Conclusion.needs3gKey(diagnosis, method));
        }
        Imsi imsi = new Imsi(diagnosis.imsi());
        int index = diagnosis.attemptsOf(family).size();
        Reading reading = readings.get(index);
        String title = "Probe " + (index + 1) + " of " + readings.size() + " tried " + reading.description() + ".";
        CompletableFuture<Event> vector = call instanceof Action.FetchQuintet quintet
                ? fetch(imsi, family, reading, quintet.networkName())
                : triplets(imsi, reading, ((Action.FetchTriplets) call).count(), List.of());
        return vector.thenCompose(event -> {
            if (event instanceof Event.CallFailed failed) {
                return failed.failure().cause() == Cause.DIAGNOSIS
                        ? breakOff(diagnosis, failed.failure().explanation())
                        : completedFuture(new Issued(Optional.empty(), event));
            }
            Octets rand = event instanceof Event.QuintetIssued issued
                    ? issued.quintet().rand().bytes()
                    : Octets.EMPTY;
            Probe probe =
                    new Probe(imsi, diagnosis.id(), method, index, title, reading.exposesKey(), rand, Optional.empty());
            return completedFuture(new Issued(Optional.of(probe), event));
        });
    }

    private CompletableFuture<Event> triplets(Imsi imsi, Reading reading, int count, List<Triplet> collected) {
        if (collected.size() == count) {
            return completedFuture(new Event.TripletsIssued(collected));
        }
        return fetch(imsi, Family.SIM, reading, Octets.EMPTY)
                .thenCompose(event -> event instanceof Event.QuintetIssued issued
                        ? triplets(
                                imsi,
                                reading,
                                count,
                                Stream.concat(collected.stream(), Stream.of(ProbeRequest.unwrap(issued.quintet())))
                                        .toList())
                        : completedFuture(event));
    }

    private CompletableFuture<Issued> breakOff(Diagnosis diagnosis, String why) {
        return change(
                        new Imsi(diagnosis.imsi()),
                        diagnosis.id(),
                        current -> current.hasAllAnswers() ? current : current.concluded(Conclusion.brokenOff(why)))
                .thenApply(done -> refusal(why));
    }

    /** Leaves alone a diagnosis that has replaced the named one. */
    private CompletableFuture<Optional<Diagnosis>> change(Imsi imsi, String id, UnaryOperator<Diagnosis> how) {
        return store.change(imsi, current -> current.id().equals(id) ? how.apply(current) : current)
                .exceptionally(failure -> Optional.empty());
    }

    private static Event failed(Throwable failure) {
        if (Failures.find(failure, SQLException.class).isPresent()
                || Failures.find(failure, TimeoutException.class).isPresent()) {
            return new Event.CallFailed(
                    Cause.STORE_UNAVAILABLE.because("The database, which holds the diagnosis, is not available."));
        }
        log.error("A probe broke off", failure);
        return new Event.CallFailed(Failure.internalError());
    }

    private static Issued refusal(String explanation) {
        return new Issued(Optional.empty(), new Event.CallFailed(Cause.DIAGNOSIS.because(explanation)));
    }
}
