package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.Connection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The base protocol on one connection, at either end: capabilities, watchdog, disconnect and errors (RFC 6733 section 5). */
abstract class PeerConnection extends Connection {
    static final int CAPABILITIES_EXCHANGE = 257;
    static final int DEVICE_WATCHDOG = 280;
    static final int DISCONNECT_PEER = 282;
    static final int REBOOTING = 0;

    private static final Duration CAPABILITIES_WAIT = Duration.ofSeconds(5);
    private static final Duration DISCONNECT_WAIT = Duration.ofSeconds(1);

    private final LocalNode local;
    private final boolean initiator;
    private final Application application;
    private final Duration probeAfter;
    private boolean ready;
    private boolean probed;

    PeerConnection(LocalNode local, boolean initiator, Application application) {
        super(DiameterMessage.PREFIX_SIZE);
        this.local = local;
        this.initiator = initiator;
        this.application = application;
        // RFC 3539 section 3.4.1 wants jitter, so that the two ends do not probe in step.
        this.probeAfter = local.watchdog()
                .multipliedBy(ThreadLocalRandom.current().nextInt(94, 107))
                .dividedBy(100);
    }

    /** Tells each peer that we are going, and waits a moment for them to agree. Never on an event loop. */
    static void disconnect(List<? extends PeerConnection> connections) {
        long deadline = System.nanoTime() + DISCONNECT_WAIT.toNanos();
        for (PeerConnection connection : connections) {
            connection.sendDisconnectRequest();
        }
        for (PeerConnection connection : connections) {
            connection.awaitClose(Duration.ofNanos(deadline - System.nanoTime()));
            connection.close("we are stopping");
        }
    }

    abstract void onReady(Capabilities peer);

    /** An answer to one of our SWx requests, or why it cannot be read. */
    abstract void onAnswer(int hopByHop, Parsed<Avps> answer);

    void onRequestFrom(Node origin) {}

    /** The peer has refused our capabilities, and the connection is about to close. */
    void onRefused(Result result) {}

    void onDisconnectRequest(int cause) {}

    void onWatchdogAnswer() {}

    final void send(DiameterMessage message) {
        send(message.encode());
    }

    final void sendDisconnectRequest() {
        send(local.baseRequest(DISCONNECT_PEER, List.of(AvpType.DISCONNECT_CAUSE.of(REBOOTING))));
    }

    final void probe() {
        send(local.baseRequest(DEVICE_WATCHDOG, List.of()));
    }

    @Override
    protected final Parsed<Integer> frameSize(Octets header) {
        return DiameterMessage.size(header);
    }

    @Override
    protected final void onOpen() {
        if (initiator) {
            send(local.baseRequest(CAPABILITIES_EXCHANGE, Capabilities.ours(localAddress())));
        }
    }

    @Override
    protected final void onTick(Duration silence) {
        boolean due = ready && silence.compareTo(probeAfter) > 0;
        if (due && !probed) {
            probe();
        } else if (silence.compareTo(ready ? probeAfter.multipliedBy(2) : CAPABILITIES_WAIT) > 0) {
            close(ready ? "it does not answer the watchdog" : "it did not exchange capabilities");
        }
        probed = due;
    }

    @Override
    protected final void onFrame(Octets frame) {
        Avps.Reading body = DiameterMessage.body(frame);
        DiameterMessage header = DiameterMessage.header(frame);
        DiameterMessage message = header.with(body.intact().list());
        if (!ready) {
            exchangeCapabilities(body.damage().isEmpty() ? message : header);
        } else if (!message.isRequest()) {
            dispatchAnswer(message, body.whole());
        } else if (body.damage().isPresent()) {
            answer(message, body.damage().get().response());
        } else {
            try {
                dispatchRequest(message);
            } catch (AvpException e) {
                answer(message, e.response());
            }
        }
    }

    private void exchangeCapabilities(DiameterMessage message) {
        if (message.command() != CAPABILITIES_EXCHANGE || message.isRequest() == initiator) {
            close("it did not begin with the capabilities exchange");
            return;
        }
        try {
            if (initiator && !Result.of(message.avps()).equals(Result.SUCCESS)) {
                onRefused(Result.of(message.avps()));
                close("it refused " + local.node().host() + " with " + Result.of(message.avps()));
                return;
            }
            Capabilities peer = Capabilities.of(message.avps());
            answerCapabilities(message, Response.of(peer.verdict()));
            ready = peer.verdict().equals(Result.SUCCESS);
            if (ready) {
                onReady(peer);
            } else {
                close(
                        peer.verdict().equals(Result.NO_COMMON_APPLICATION)
                                ? "it offers neither SWx nor relaying"
                                : "it wants TLS after the capabilities exchange, and Quintet has TLS from the first byte only");
            }
        } catch (AvpException e) {
            answerCapabilities(message, e.response());
            close("in its capabilities, " + e.getMessage());
        }
    }

    private void answerCapabilities(DiameterMessage message, Response response) {
        if (message.isRequest()) {
            send(message.answer(local.node(), response).plus(Capabilities.ours(localAddress())));
        }
    }

    private void dispatchAnswer(DiameterMessage header, Parsed<Avps> avps) {
        switch (header.command()) {
            case DEVICE_WATCHDOG -> onWatchdogAnswer();
            case DISCONNECT_PEER -> close("it agreed to disconnect");
            default -> onAnswer(header.hopByHop(), avps);
        }
    }

    private void dispatchRequest(DiameterMessage request) throws AvpException {
        if (request.has(DiameterMessage.ERROR)) {
            answer(request, Response.of(Result.INVALID_HDR_BITS));
            return;
        }
        switch (request.command()) {
            case CAPABILITIES_EXCHANGE -> answerCapabilities(request, Response.of(Result.SUCCESS));
            case DEVICE_WATCHDOG -> answer(request, Response.of(Result.SUCCESS));
            case DISCONNECT_PEER -> {
                onDisconnectRequest(request.avps().number(AvpType.DISCONNECT_CAUSE));
                answer(request, Response.of(Result.SUCCESS));
                close("it asked to disconnect");
            }
            default -> serve(request);
        }
    }

    /** RFC 6733 section 6.1.4: a request is ours by its Destination-Host or, without one, by its realm. */
    @SuppressWarnings("FutureReturnValueIgnored") // The application's futures do not fail.
    private void serve(DiameterMessage request) throws AvpException {
        Avps avps = request.avps();
        Node self = local.node();
        boolean byHost = avps.has(AvpType.DESTINATION_HOST);
        if (request.application() != Swx.APPLICATION) {
            answer(
                    request,
                    Response.of(
                            request.application() == 0 ? Result.COMMAND_UNSUPPORTED : Result.APPLICATION_UNSUPPORTED));
        } else if (byHost && !local.answersTo(Node.name(avps, AvpType.DESTINATION_HOST))) {
            answer(request, Response.refusal(Result.UNABLE_TO_DELIVER, "this host is " + self.host()));
        } else if (!byHost && !Node.name(avps, AvpType.DESTINATION_REALM).equalsIgnoreCase(self.realm())) {
            answer(request, Response.refusal(Result.REALM_NOT_SERVED, "this realm is " + self.realm()));
        } else {
            Node origin = Node.originOf(avps);
            onRequestFrom(origin);
            // Replicas share an Origin-Host. The first Route-Record has the name under which this one is connected.
            avps.find(AvpType.ROUTE_RECORD)
                    .flatMap(name -> Node.parseName(name.latin1()).toOptional())
                    .filter(host -> !host.equalsIgnoreCase(origin.host()))
                    .ifPresent(host -> onRequestFrom(new Node(host, origin.realm())));
            application.serve(request.command(), avps).thenAccept(response -> answer(request, response));
        }
    }

    private void answer(DiameterMessage request, Response response) {
        send(request.answer(local.node(), response));
    }
}
