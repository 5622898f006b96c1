package dev.quintet.wire.gsup;

import dev.quintet.core.sim.Imsi;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.StreamListener;
import dev.quintet.wire.net.Window;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Answers Send Auth Info requests on one TCP port, and tells its clients of cancelled subscribers. */
public final class GsupServer implements AutoCloseable {
    /** Must not block, and must always complete with an answer. {@code client} is the name that it gave, if any. */
    public interface Hlr {
        CompletableFuture<GsupMessage.AuthInfoAnswer> answer(String client, GsupMessage.AuthInfoRequest request);
    }

    private final Hlr hlr;
    private final Set<ToClient> clients = ConcurrentHashMap.newKeySet();
    private final StreamListener listener;

    public GsupServer(InetSocketAddress address, Admission admission, Hlr hlr) throws IOException {
        this(address, admission, hlr, Optional.empty());
    }

    public GsupServer(InetSocketAddress address, Admission admission, Hlr hlr, Optional<EventLoop> sharedLoop)
            throws IOException {
        this.hlr = hlr;
        this.listener = new StreamListener("GSUP", address, admission, ToClient::new, sharedLoop);
    }

    public InetSocketAddress address() {
        return listener.address();
    }

    /** Sends Location Cancel to every client. It blocks while a client is far behind with its answers. */
    public void cancel(Imsi imsi) {
        for (ToClient client : List.copyOf(clients)) {
            if (client.cancellations.enter()) {
                client.send(new GsupMessage.CancelRequest(imsi));
            } else {
                clients.remove(client);
                client.close("it does not answer cancellations");
            }
        }
    }

    @Override
    public void close() {
        listener.close();
    }

    private final class ToClient extends IpaConnection {
        final Window cancellations = new Window();
        private String name = "";

        @Override
        void onIdentity(String given) {
            name = given;
        }

        @Override
        protected void onOpen() {
            clients.add(this);
            send(IpaFrame.IDENTITY_REQUEST.encode());
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The HLR always completes with an answer.
        void onMessage(GsupMessage message) {
            if (message instanceof GsupMessage.AuthInfoRequest request) {
                hlr.answer(name, request).thenAccept(this::send);
            } else if (message instanceof GsupMessage.CancelAnswer) {
                cancellations.leave();
            } else if (message instanceof GsupMessage.CancelRequest) {
                send(new GsupMessage.Refusal(
                        message.imsi(), GsupCodec.CANCEL_REQUEST, GmmCause.MESSAGE_NOT_IMPLEMENTED));
            }
        }

        /** Pinging is the client's part; TCP keep-alive finds one that has vanished. */
        @Override
        protected void onTick(Duration silence) {}

        @Override
        protected void onClose() {
            clients.remove(this);
        }
    }
}
