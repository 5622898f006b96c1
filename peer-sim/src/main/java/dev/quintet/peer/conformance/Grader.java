package dev.quintet.peer.conformance;

import dev.quintet.core.eap.EapMethod;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs cases one at a time, because they share one subscriber's sequence number and temporary identities. */
public final class Grader {
    private static final String LOST = "The server has stopped answering.";

    /** The server did not answer the first request. The message says what happened. */
    public static final class NoAnswer extends Exception {
        NoAnswer(String sentence) {
            super(sentence);
        }
    }

    private final Setup setup;
    private final Map<EapMethod, Baseline> baselines = new EnumMap<>(EapMethod.class);
    private final Map<Case, Report.Result> results = new LinkedHashMap<>();
    private final Map<Case, Trial> waiting = new LinkedHashMap<>();
    private Optional<Peer> abandoned = Optional.empty();
    private int requests;
    private boolean lost;

    private Grader(Setup setup) {
        this.setup = setup;
    }

    public static Report grade(Setup setup, List<Case> cases) throws NoAnswer {
        Grader grader = new Grader(setup);
        try {
            return grader.run(cases);
        } finally {
            grader.waiting.values().forEach(Trial::close);
        }
    }

    Baseline baseline(EapMethod method) {
        return baselines.computeIfAbsent(method, unused -> {
            try (Trial trial = new Trial(this, setup, method)) {
                return Baseline.run(trial.firstPeer(), method);
            }
        });
    }

    Peer abandoned(Supplier<Peer> first) {
        if (abandoned.isEmpty()) {
            abandoned = Optional.of(first.get());
        }
        return abandoned.orElseThrow();
    }

    void countRequest() {
        requests++;
    }

    private Report run(List<Case> cases) throws NoAnswer {
        long start = System.nanoTime();
        Optional<Finding> silence = probe();
        if (silence.isPresent()) {
            throw new NoAnswer(silence.get().sentence());
        }
        cases.forEach(this::begin);
        // Silence shows nothing unless the server answers a later request.
        lost = lost || (!waiting.isEmpty() && probe().isPresent());
        waiting.forEach((subject, trial) -> judge(subject, trial.pending().orElseThrow()));
        return new Report(List.copyOf(results.values()), requests, Duration.ofNanos(System.nanoTime() - start), lost);
    }

    private void begin(Case subject) {
        EapMethod method = subject.method().orElseGet(this::anyMethod);
        Trial trial = new Trial(this, setup, method);
        waiting.put(subject, trial);
        judge(subject, () -> {
            Optional<Finding> unsupported = baseline(method).unsupported();
            if (unsupported.isPresent()) {
                throw subject.method().isPresent()
                        ? unsupported.get()
                        : Finding.obstacle("The server runs none of the methods with this SIM.");
            }
            subject.run(trial);
        });
        if (trial.pending().isEmpty()) {
            waiting.remove(subject);
            trial.close();
        }
    }

    private void judge(Case subject, Runnable step) {
        Report.Result result = new Report.Result(subject, Grade.NOT_RUN, LOST);
        if (!lost) {
            try {
                step.run();
                result = new Report.Result(subject, Grade.PASS, "");
            } catch (Finding finding) {
                lost = finding.kind() == Finding.Kind.SILENCE && probe().isPresent();
                result = lost ? result : new Report.Result(subject, grade(finding, subject), finding.sentence());
            }
        }
        results.put(subject, result);
    }

    private static Grade grade(Finding finding, Case subject) {
        return switch (finding.kind()) {
            case VIOLATION, SILENCE -> subject.level() == Case.Level.MUST ? Grade.FAIL : Grade.WARNING;
            case UNSUPPORTED -> Grade.NOT_SUPPORTED;
            case OBSTACLE -> Grade.NOT_RUN;
        };
    }

    /** The method that carries the cases about RADIUS and EAP: one that works, or else one that is offered. */
    private EapMethod anyMethod() {
        return setup.methods().stream()
                .filter(method -> baseline(method).succeeded())
                .findFirst()
                .or(() -> setup.methods().stream()
                        .filter(method -> baseline(method).unsupported().isEmpty())
                        .findFirst())
                .orElse(setup.methods().get(0));
    }

    /** Empty if the server answers a first request at all. */
    private Optional<Finding> probe() {
        try (Trial trial = new Trial(this, setup, setup.methods().get(0))) {
            Peer peer = trial.firstPeer();
            peer.send(peer.identityResponse());
            return Optional.empty();
        } catch (Finding finding) {
            return Optional.of(finding).filter(found -> found.kind() == Finding.Kind.SILENCE);
        }
    }
}
