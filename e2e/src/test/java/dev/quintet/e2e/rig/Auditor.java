package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Runs beside the load on a cluster, and holds it to its word. One thread lets new subscribers authenticate and account once each,
 * so that no later success can mend a lost record. Another keeps trying with phones that must never pass.
 */
public final class Auditor implements AutoCloseable {
    private static final int SUBSCRIBERS = 10_000;
    private static final long FIRST_IMSI = 1_030_000_000_000L;
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final List<EapMethod> METHODS = List.of(EapMethod.values());

    private record Usage(String session, boolean stop) {}

    private interface Round {
        void run(int number) throws RadiusTransport.NoAnswer;
    }

    private final Cluster cluster;
    private final Queue<Phone> confirmed = new ConcurrentLinkedQueue<>();
    private final Queue<Usage> acknowledged = new ConcurrentLinkedQueue<>();
    private final AtomicInteger refusals = new AtomicInteger();
    private final List<RadiusTransport> transports = new ArrayList<>();
    private final List<CompletableFuture<Void>> threads;
    private volatile boolean running = true;

    public Auditor(Cluster cluster) {
        this.cluster = cluster;
        assertThat(cluster.hlr
                        .call(
                                "POST",
                                "/api/v1/subscribers",
                                "{\"imsi\": \"%s\", \"count\": %d, \"k\": \"%s\", \"opc\": \"%s\"}"
                                        .formatted(imsi(0), SUBSCRIBERS, Cli.K, Cli.OPC))
                        .statusCode())
                .isEqualTo(201);
        Nas honest = new Nas(through(cluster.radius), List.of());
        Nas dishonest = new Nas(through(cluster.radius), List.of());
        RadiusTransport accounting = through(cluster.accounting);
        threads = List.of(
                repeat(number -> subscribe(honest, number)),
                repeat(number -> account(accounting, number)),
                repeat(number -> intrude(dishonest, number)));
    }

    /** Checks every promise made since the last audit. The cluster must have recovered. */
    public void audit() {
        int before = refusals.get();
        Scratch.await(
                () -> "promises to check",
                () -> threads.stream().anyMatch(CompletableFuture::isDone)
                        || (!confirmed.isEmpty() && !acknowledged.isEmpty() && refusals.get() > before));
        threads.forEach(thread -> thread.getNow(null));
        List<Usage> records = take(acknowledged);
        assertThat(Scratch.unchecked(this::stored))
                .as("the stored accounting records")
                .containsAll(records);
        take(confirmed).parallelStream().forEach(this::resume);
    }

    @Override
    public void close() {
        running = false;
        transports.forEach(RadiusTransport::close);
        threads.forEach(CompletableFuture::join);
    }

    private void subscribe(Nas nas, int number) {
        Phone phone = new Phone(imsi(1 + number % (SUBSCRIBERS - 1)), METHODS.get(number % METHODS.size()));
        if (nas.authenticate(phone.supplicant()).isAccepted()) {
            confirmed.add(phone);
        }
    }

    private void account(RadiusTransport transport, int number) throws RadiusTransport.NoAnswer {
        Usage usage = new Usage("audit-" + number / 2, number % 2 == 1);
        transport.account(List.of(
                (usage.stop() ? AccountingStatus.STOP : AccountingStatus.START).attribute(),
                RadiusAttribute.of(RadiusAttribute.ACCT_SESSION_ID, usage.session())));
        acknowledged.add(usage);
    }

    /** A wrong key stops at the peer's own checks, so the other two get a wrong RES and a wrong MAC as far as the server's. */
    private void intrude(Nas nas, int number) {
        Phone phone = new Phone(imsi(0), EapMethod.AKA);
        switch (number % 3) {
            case 0 ->
                phone = new Phone(
                        imsi(0), new Milenage(Phone.KEYS.opc(), Phone.KEYS.k()), Sqn.ZERO, EapMethod.AKA_PRIME);
            case 1 ->
                phone.cardFault = answer -> answer instanceof SimCard.AkaAnswer.Accepted right
                        ? new SimCard.AkaAnswer.Accepted(
                                new Secret(Forgery.flipLastBit(right.res().reveal())), right.keys())
                        : answer;
            default -> {
                phone = new Phone(imsi(0), EapMethod.SIM);
                phone.responseFault = Auditor::spoilChallenge;
            }
        }
        List<Integer> codes = nas.authenticate(phone.supplicant()).replies().stream()
                .map(RadiusPacket::code)
                .toList();
        assertThat(codes).as("the replies to impostor %d", number % 3).doesNotContain(RadiusPacket.ACCESS_ACCEPT);
        if (codes.contains(RadiusPacket.ACCESS_REJECT)) {
            refusals.incrementAndGet();
        }
    }

    private static EapPacket spoilChallenge(EapPacket response) {
        return MethodMessage.parse(response)
                        .toOptional()
                        .filter(message -> message.subtype() == Subtype.SIM_CHALLENGE)
                        .isPresent()
                ? EapPacket.response(response.identifier(), response.type(), Forgery.flipLastBit(response.data()))
                : response;
    }

    /** Any attempt may meet a time-out on a busy machine, but one that passes must find the context still there. */
    private void resume(Phone phone) {
        EapMethod method = phone.settings.methods().get(0);
        PeerMemory promised = phone.memory.load(method);
        Scratch.await(() -> "an accept for " + phone.imsi, () -> {
            phone.memory.save(method, promised);
            Authentication again = phone.authenticate(cluster.servers.get(0));
            assertThat(again.isFast() || !again.isAccepted())
                    .as("%s resumes with its confirmed identity", phone.imsi)
                    .isTrue();
            return again.isAccepted();
        });
    }

    private Set<Usage> stored() throws SQLException, MalformedException {
        Set<Usage> stored = new HashSet<>();
        try (Connection connection = cluster.connect();
                ResultSet row = connection
                        .createStatement()
                        .executeQuery("SELECT identification, ended IS NOT NULL FROM aaa.session")) {
            while (row.next()) {
                String session = RadiusPacket.parse(Octets.copyOf(row.getBytes(1)))
                        .orThrow()
                        .find(RadiusAttribute.ACCT_SESSION_ID)
                        .orElseThrow()
                        .latin1();
                stored.add(new Usage(session, false));
                stored.add(new Usage(session, row.getBoolean(2)));
            }
        }
        return stored;
    }

    private CompletableFuture<Void> repeat(Round round) {
        return CompletableFuture.runAsync(
                () -> {
                    for (int number = 0; running; number++) {
                        try {
                            round.run(number);
                        } catch (RadiusTransport.NoAnswer silence) {
                            // Nothing was promised.
                        }
                    }
                },
                task -> new Thread(task).start());
    }

    private RadiusTransport through(Balancer balancer) {
        RadiusTransport transport = Scratch.unchecked(() ->
                new RadiusTransport(balancer.address(), RawNas.secret(Cli.SECRET), PATIENCE, Randomness.secure()));
        transports.add(transport);
        return transport;
    }

    private static <T> List<T> take(Queue<T> queue) {
        return Stream.generate(queue::remove).limit(queue.size()).toList();
    }

    private static String imsi(int number) {
        return "00" + (FIRST_IMSI + number);
    }
}
