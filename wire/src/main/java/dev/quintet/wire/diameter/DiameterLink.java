package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.diameter.NameChoice.Ending;
import dev.quintet.wire.net.Dialler;
import dev.quintet.wire.net.Endpoint;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A connection to one peer that mends itself. All of its calls and callbacks are on one event loop. */
final class DiameterLink {
    /** Tc of RFC 6733 section 12, for a peer that asked us to stay away. */
    private static final Duration STAY_AWAY = Duration.ofSeconds(30);

    /** A connection that ends sooner may have been refused or displaced because a replica has the same name. */
    private static final Duration SETTLED = Duration.ofSeconds(5);

    /** How a peer refuses a name that is connected already: ELECTION_LOST of RFC 6733, and freeDiameter's answer. */
    private static final Set<Result> NAME_IN_USE = Set.of(new Result(4003, false), Result.UNABLE_TO_COMPLY);

    interface Listener {
        void onUp();

        void onAnswer(DiameterLink link, int hopByHop, Parsed<Avps> answer);

        void onDown(DiameterLink link);
    }

    private final Endpoint endpoint;
    private final LocalNode local;
    private final Application application;
    private final Listener listener;
    private final Dialler dialler;
    private @Nullable ToPeer connection;
    private String realm = "";
    private boolean suspect;
    private NameChoice name = NameChoice.SHARED;

    DiameterLink(EventLoop loop, Endpoint endpoint, LocalNode local, Application application, Listener listener) {
        this.endpoint = endpoint;
        this.local = local;
        this.application = application;
        this.listener = listener;
        this.dialler = new Dialler(loop, endpoint, "the Diameter peer", ToPeer::new);
    }

    void start() {
        dialler.dial();
    }

    /** Returns the connection that is left to end. */
    Optional<PeerConnection> stop() {
        dialler.stop();
        return Optional.ofNullable(connection);
    }

    Endpoint endpoint() {
        return endpoint;
    }

    /** Any thread may ask. */
    boolean isUp() {
        return dialler.isUp();
    }

    String problem() {
        return dialler.problem();
    }

    /** The realm that the peer named as its own. */
    String realm() {
        return realm;
    }

    boolean isSuspect() {
        return suspect;
    }

    /** It was slow to answer. Others are preferred until it answers a watchdog request. */
    void suspect() {
        if (!suspect && connection != null) {
            suspect = true;
            connection.probe();
        }
    }

    void send(DiameterMessage request) {
        if (connection != null) {
            connection.send(request);
        }
    }

    private final class ToPeer extends PeerConnection {
        private long readyAt;
        private Ending ending = Ending.DROPPED;

        ToPeer() {
            super(name.isShared() ? local : local.asReplica(), true, application);
        }

        @Override
        void onRefused(Result result) {
            ending = NAME_IN_USE.contains(result) ? Ending.DUPLICATE : Ending.OTHER;
        }

        @Override
        void onReady(Capabilities peer) {
            if (name == NameChoice.PROBE) {
                ending = Ending.PROBE_ACCEPTED;
                sendDisconnectRequest();
                close("it is up, so the name that replicas share is tried once more");
                return;
            }
            connection = this;
            readyAt = System.nanoTime();
            realm = peer.node().realm();
            suspect = false;
            dialler.markUp();
            listener.onUp();
        }

        @Override
        void onAnswer(int hopByHop, Parsed<Avps> answer) {
            listener.onAnswer(DiameterLink.this, hopByHop, answer);
        }

        @Override
        void onWatchdogAnswer() {
            suspect = false;
        }

        @Override
        void onDisconnectRequest(int cause) {
            if (cause == REBOOTING) {
                ending = Ending.OTHER;
            } else {
                dialler.holdOff(STAY_AWAY);
            }
        }

        @Override
        protected void onClose() {
            boolean settled = connection != null && System.nanoTime() - readyAt > SETTLED.toNanos();
            name = settled || !local.mayHaveReplicas() ? NameChoice.SHARED : name.after(ending);
            connection = null;
            listener.onDown(DiameterLink.this);
        }
    }
}
