package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.Generator;
import dev.quintet.peer.load.LoadResult;
import dev.quintet.peer.load.Mix;
import dev.quintet.peer.load.Pace;
import dev.quintet.peer.load.Target;
import dev.quintet.peer.nas.Verdict;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The load generator in the test's own process, keeping what the cards saw and what each accept confirmed. */
public final class Traffic {
    public static final int IN_FLIGHT = 16;

    private static final AtomicLong ranges = new AtomicLong(1_020_000_000_000L);

    private record Device(Imsi imsi, EapMethod method) {}

    private final Imsi first;
    private final int size;
    private final Queue<String> sqns = new ConcurrentLinkedQueue<>();
    private final Map<Device, PeerMemory> confirmed = new ConcurrentHashMap<>();
    private final Queue<Verdict> others = new ConcurrentLinkedQueue<>();
    private final AtomicInteger accepts = new AtomicInteger();
    private Generator generator;
    private CompletableFuture<LoadResult> run;

    private Traffic(Imsi first, int size) {
        this.first = first;
        this.size = size;
    }

    /** Adds a range of subscribers that no other test has. */
    public static Traffic provision(Service hlr, int size) {
        Imsi first = new Imsi("00" + ranges.addAndGet(1_000_000));
        assertThat(hlr.call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"%s\", \"count\": %d, \"k\": \"%s\", \"opc\": \"%s\"}"
                                        .formatted(first, size, Cli.K, Cli.OPC))
                        .statusCode())
                .isEqualTo(201);
        return new Traffic(first, size);
    }

    public Traffic start(Service server) {
        return start(server.radiusPort, Duration.ofSeconds(3));
    }

    /** All methods, a third of them fast, until it is stopped. */
    public Traffic start(int radiusPort, Duration timeout) {
        List<EapMethod> methods = List.of(EapMethod.values());
        generator = new Generator(
                new Target(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), radiusPort),
                        RawNas.secret(Cli.SECRET),
                        timeout,
                        2),
                new Fleet(PeerSettings.of(methods, first, first.realm(2)), size, Credentials.of(Phone.KEYS), Sqn.ZERO),
                Mix.evenly(methods, 33),
                Pace.closedLoop(IN_FLIGHT, 1_000_000),
                new Witness());
        run = CompletableFuture.supplyAsync(() -> Scratch.unchecked(generator::run), task -> new Thread(task).start());
        return this;
    }

    /** Waits for that many more. */
    public Traffic awaitAccepts(int count) {
        int goal = accepts.get() + count;
        Scratch.await(
                () -> count + " accepts, after " + others.stream().limit(5).toList(), () -> accepts.get() >= goal);
        return this;
    }

    public LoadResult stop() {
        generator.stop();
        return run.join();
    }

    /** IMSI and SQN of every genuine challenge. */
    public List<String> sqns() {
        return List.copyOf(sqns);
    }

    /** Every verdict but an accept. */
    public List<Verdict> failures() {
        return List.copyOf(others);
    }

    public int accepts() {
        return accepts.get();
    }

    public List<Phone> phonesWithTheirLastAccept() {
        return confirmed.entrySet().stream()
                .map(entry -> {
                    Phone phone = new Phone(
                            entry.getKey().imsi().digits(), entry.getKey().method());
                    phone.memory.save(entry.getKey().method(), entry.getValue());
                    return phone;
                })
                .toList();
    }

    private final class Witness implements dev.quintet.peer.load.Observer {
        @Override
        public void challenged(Imsi imsi, Sqn sqn) {
            sqns.add(imsi + " " + sqn);
        }

        @Override
        public void finished(Imsi imsi, EapMethod method, Verdict verdict, PeerMemory memory) {
            if (verdict instanceof Verdict.Accepted) {
                confirmed.put(new Device(imsi, method), memory);
                accepts.incrementAndGet();
            } else {
                others.add(verdict);
            }
        }
    }
}
