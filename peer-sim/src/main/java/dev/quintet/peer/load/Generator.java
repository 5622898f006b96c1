package dev.quintet.peer.load;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/**
 * One run of load, on the thread that calls {@link #run}. It gives up on a server that has never answered by the first
 * time-out. Once it has been answered, it carries on through any silence, such as a restart.
 */
public final class Generator {
    private static final long SWEEP_EVERY = TimeUnit.MILLISECONDS.toNanos(50);
    /** Replies are read between bursts of this many starts or retransmissions, so that running conversations finish. */
    private static final int BURST = 64;

    private final Target target;
    private final Fleet fleet;
    private final Mix mix;
    private final Pace pace;
    private final Observer observer;
    private final Randomness randomness = Randomness.secure();
    private final Devices devices;
    private Tally uncounted = new Tally(0, 0);
    private Tally counted = uncounted;
    private boolean counting;
    private boolean deserted;
    private boolean sweeping;
    private long lastSweep;
    private volatile boolean stopped;

    public Generator(Target target, Fleet fleet, Mix mix, Pace pace, Observer observer) {
        if (pace.inFlight() > target.ports() * Target.REQUESTS_PER_PORT) {
            throw new IllegalArgumentException("too few ports for " + pace.inFlight() + " in flight");
        }
        this.target = target;
        this.fleet = fleet;
        this.mix = mix;
        this.pace = pace;
        this.observer = observer;
        devices = new Devices(fleet, mix, target.secret(), randomness, observer);
    }

    /** From any thread: starts no more conversations, and lets those in flight end. */
    public void stop() {
        stopped = true;
    }

    /** Throws only if the sockets cannot be opened. */
    public LoadResult run() throws IOException {
        rehearse();
        try (Ports ports = new Ports(target, randomness, new Outcomes())) {
            lastSweep = System.nanoTime();
            uncounted = new Tally(lastSweep, Long.MAX_VALUE);
            if (pace.prime()) {
                prime(ports);
            }
            generate(ports);
            boolean answered = ports.wereAnswered();
            // If the server never answered, the warm-up may be all that can say why.
            return (answered || !counted.isEmpty() ? counted : uncounted).result(System.nanoTime(), answered, stopped);
        }
    }

    /** Loads the ciphers and the peer, whose first use is slow and would pass for the server's latency. */
    private void rehearse() {
        Fleet understudy = new Fleet(fleet.policy(), 1, fleet.credentials(), fleet.sqn());
        Attempt attempt = new Devices(understudy, mix, target.secret(), randomness, observer)
                .begin(mix.shares().get(0).method(), false, 0, false);
        attempt.card().runGsm(Rand.fresh(randomness));
        if (attempt.relay().start() instanceof Relay.Send send) {
            target.secret().request(0, randomness.next(RadiusPacket.AUTHENTICATOR_SIZE), send.attributes());
        }
    }

    private void prime(Ports ports) throws IOException {
        for (Mix.Share share : mix.shares()) {
            int left = fleet.size();
            while (left > 0 && !isOver()) {
                if (ports.inFlight() < Math.min(pace.inFlight(), BURST) && devices.isNextIdle()) {
                    ports.start(devices.begin(share.method(), false, System.nanoTime(), false));
                    left--;
                } else {
                    serve(ports, SWEEP_EVERY);
                }
            }
        }
        drain(ports);
    }

    private void generate(Ports ports) throws IOException {
        long origin = System.nanoTime();
        counted = new Tally(
                origin + pace.warmUp().toNanos(),
                pace.steps().stream()
                        .mapToLong(step -> step.duration().toNanos())
                        .sum());
        Arrivals arrivals = new Arrivals(pace);
        Dealer dealer = new Dealer(mix);
        int burst = 0;
        while (!isOver()) {
            long now = System.nanoTime() - origin;
            long due = arrivals.next(now);
            if (due == Long.MAX_VALUE) {
                break;
            }
            boolean full = ports.inFlight() == pace.inFlight();
            if (now - due > target.timeout().toNanos()) {
                tally(take(arrivals))
                        .fail(
                                "not-started",
                                "Its turn did not come within the time-out: --in-flight was reached, or the generator fell behind.",
                                null);
            } else if (due <= now && !full && burst < BURST) {
                EapMethod method = dealer.nextMethod();
                ports.start(devices.begin(method, dealer.nextIsFast(method), origin + due, take(arrivals)));
                burst++;
            } else {
                serve(ports, full ? SWEEP_EVERY : Math.min(due - now, SWEEP_EVERY));
                burst = 0;
            }
        }
        drain(ports);
        // The last arrival of a timed run comes one gap before its end.
        long end = origin + pace.warmUp().toNanos() + counted.length();
        while (pace.count() == Pace.NO_COUNT && !isOver() && end - System.nanoTime() > 0) {
            serve(ports, Math.min(end - System.nanoTime(), SWEEP_EVERY));
        }
    }

    private boolean take(Arrivals arrivals) {
        counting = arrivals.take();
        return counting;
    }

    private void drain(Ports ports) throws IOException {
        while (ports.inFlight() > 0 && !deserted) {
            serve(ports, SWEEP_EVERY);
        }
    }

    private void serve(Ports ports, long nanos) throws IOException {
        // Timers go by the time before the poll, so that a reply which waited for us is not taken for lost.
        long polled = System.nanoTime();
        ports.poll(sweeping ? 0 : nanos);
        long now = System.nanoTime();
        tally(counting).tick(now, ports.inFlight()).ifPresent(interval -> observer.progressed(interval, counting));
        if (sweeping || now - lastSweep >= SWEEP_EVERY) {
            lastSweep = now;
            int before = ports.inFlight();
            sweeping = !ports.sweep(polled, BURST);
            deserted = ports.inFlight() < before && !ports.wereAnswered();
        }
    }

    private boolean isOver() {
        return stopped || deserted;
    }

    private Tally tally(boolean isCounted) {
        return isCounted ? counted : uncounted;
    }

    private final class Outcomes implements Ports.Listener {
        @Override
        public void ended(Attempt attempt, Verdict verdict) {
            tally(attempt.counted()).add(attempt, verdict, System.nanoTime());
            devices.end(attempt, verdict);
        }

        @Override
        public void retransmitted(Attempt attempt) {
            tally(attempt.counted()).retransmissions++;
        }

        @Override
        public void strayed() {
            tally(counting).strayReplies++;
        }
    }
}
