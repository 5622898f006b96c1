package dev.quintet.wire.diameter;

import dev.quintet.core.crypto.Randomness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** This end of all its connections: who it is, and the numbers of its requests. Any thread may use it. */
public final class LocalNode {
    private static final int MAX_HOSTS = 256;

    private final Node node;
    private final Duration watchdog;
    private final Optional<String> replicaHost;
    private final long run;
    private final AtomicInteger lastNumber;

    /** The names that it has used, in lower case. A request may be addressed to any. */
    private final Set<String> hosts;

    /** {@code watchdog} is Tw of RFC 3539: the silence after which a peer is probed. */
    public LocalNode(Node node, Duration watchdog, Randomness randomness) {
        this(node, Optional.empty(), watchdog, randomness);
    }

    /**
     * For a {@code node} that replicas share. It connects as {@code replicaHost} to a peer that allows one connection for
     * each name (RFC 6733 section 5.6) and has one already. Its requests bear the shared name all the same.
     */
    public LocalNode(Node node, Optional<String> replicaHost, Duration watchdog, Randomness randomness) {
        this.node = node;
        this.watchdog = watchdog;
        this.replicaHost = replicaHost;
        // Random, so that neither a restart nor a replica of the same name repeats an identifier.
        this.run = randomness.next(4).toNumber();
        this.lastNumber = new AtomicInteger((int) randomness.next(4).toNumber());
        this.hosts = ConcurrentHashMap.newKeySet();
        hosts.add(node.host().toLowerCase(Locale.ROOT));
    }

    private LocalNode(LocalNode original, String host) {
        this.node = new Node(host, original.node.realm());
        this.watchdog = original.watchdog;
        this.replicaHost = Optional.empty();
        this.run = original.run;
        this.lastNumber = original.lastNumber;
        this.hosts = original.hosts;
    }

    /** The same end under another name. */
    LocalNode named(String host) {
        if (hosts.size() < MAX_HOSTS) {
            hosts.add(host.toLowerCase(Locale.ROOT));
        }
        return new LocalNode(this, host);
    }

    boolean mayHaveReplicas() {
        return replicaHost.isPresent();
    }

    /** Itself, if no replica shares its name. */
    LocalNode asReplica() {
        return replicaHost.map(this::named).orElse(this);
    }

    boolean answersTo(String host) {
        return hosts.contains(host.toLowerCase(Locale.ROOT));
    }

    Node node() {
        return node;
    }

    Duration watchdog() {
        return watchdog;
    }

    DiameterMessage baseRequest(int command, List<Avp> avps) {
        int number = lastNumber.incrementAndGet();
        return new DiameterMessage(DiameterMessage.REQUEST, command, 0, number, number, new Avps(node.asOrigin()))
                .plus(avps);
    }

    /** Still without a destination. SWx keeps no session state, so each request is a session. */
    DiameterMessage swxRequest(int command, List<Avp> avps) {
        int number = lastNumber.incrementAndGet();
        List<Avp> all = new ArrayList<>();
        all.add(AvpType.SESSION_ID.of(node.host() + ";" + run + ";" + Integer.toUnsignedString(number)));
        all.addAll(Swx.IN_EVERY_MESSAGE);
        all.addAll(node.asOrigin());
        all.addAll(avps);
        return new DiameterMessage(
                DiameterMessage.REQUEST | DiameterMessage.PROXIABLE,
                command,
                Swx.APPLICATION,
                number,
                number,
                new Avps(all));
    }
}
