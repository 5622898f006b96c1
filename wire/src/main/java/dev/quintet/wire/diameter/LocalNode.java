package dev.quintet.wire.diameter;

import dev.quintet.core.crypto.Randomness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** This end of all its connections: who it is, and the numbers of its requests. Any thread may use it. */
public final class LocalNode {
    private final Node node;
    private final Duration watchdog;
    private final String sessionPrefix;
    private final AtomicInteger lastNumber;

    /** {@code watchdog} is Tw of RFC 3539: the silence after which a peer is probed. */
    public LocalNode(Node node, Duration watchdog, Randomness randomness) {
        this.node = node;
        this.watchdog = watchdog;
        // Random, so that neither a restart nor a replica of the same name repeats an identifier.
        this.sessionPrefix = node.host() + ";" + randomness.next(4).toNumber() + ";";
        this.lastNumber = new AtomicInteger((int) randomness.next(4).toNumber());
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
        all.add(AvpType.SESSION_ID.of(sessionPrefix + Integer.toUnsignedString(number)));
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
