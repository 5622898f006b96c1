package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.StreamListener;
import dev.quintet.wire.net.Window;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An HSS's port. Servers connect to it, or a relay does for them. */
public final class DiameterServer implements AutoCloseable {
    private static final int MAX_RELAYED_SERVERS = 256;

    /** A server that was last heard through {@code agent}. */
    private record Relayed(Node server, Node agent) {}

    private final LocalNode local;
    private final Application application;
    private final Map<FromPeer, Capabilities> peers = new ConcurrentHashMap<>();

    /** Each with the number of the last request to it, and the least recently used first. */
    private final Map<Relayed, Integer> relayed = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Relayed, Integer> eldest) {
            return size() > MAX_RELAYED_SERVERS;
        }
    });

    private final StreamListener listener;

    public DiameterServer(InetSocketAddress address, Admission admission, LocalNode local, Application application)
            throws IOException {
        this.local = local;
        this.application = application;
        this.listener = new StreamListener("Diameter", address, admission, FromPeer::new);
    }

    public InetSocketAddress address() {
        return listener.address();
    }

    /**
     * Sends a request to each server that is connected, or has been heard through an agent that is. It blocks while a
     * peer is far behind with its answers.
     */
    public void broadcast(int command, List<Avp> avps) {
        List<Relayed> behindAgents = List.of(relayed.keySet().toArray(new Relayed[0]));
        Map.copyOf(peers).forEach((connection, peer) -> {
            List<Node> servers = new ArrayList<>(peer.swx() && !peer.relay() ? List.of(peer.node()) : List.of());
            behindAgents.stream()
                    .filter(route -> route.agent().equals(peer.node()))
                    .forEach(route -> servers.add(route.server()));
            for (Node server : servers) {
                if (!connection.unanswered.enter()) {
                    peers.remove(connection);
                    connection.close("it does not answer our requests");
                    return;
                }
                DiameterMessage request = local.swxRequest(command, avps).plus(server.asDestination());
                relayed.replace(new Relayed(server, peer.node()), request.hopByHop());
                connection.send(request);
            }
        });
    }

    @Override
    public void close() {
        PeerConnection.disconnect(List.copyOf(peers.keySet()));
        listener.close();
    }

    private final class FromPeer extends PeerConnection {
        final Window unanswered = new Window();

        FromPeer() {
            super(local, false, application);
        }

        @Override
        void onReady(Capabilities peer) {
            peers.put(this, peer);
        }

        @Override
        void onRequestFrom(Node origin) {
            Capabilities peer = peers.get(this);
            if (peer != null && !peer.node().equals(origin)) {
                relayed.put(new Relayed(origin, peer.node()), 0);
            }
        }

        /** A server that its agent cannot reach is forgotten until it is heard again. */
        @Override
        void onAnswer(int hopByHop, Parsed<Avps> answer) {
            unanswered.leave();
            if (answer.toOptional()
                    .filter(avps -> avps.list().contains(Result.UNABLE_TO_DELIVER.avp()))
                    .isPresent()) {
                relayed.values().remove(hopByHop);
            }
        }

        @Override
        protected void onClose() {
            peers.remove(this);
        }
    }
}
