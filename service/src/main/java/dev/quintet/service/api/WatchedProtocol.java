package dev.quintet.service.api;

import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioEndpoint;

/** Tomcat's usual protocol, which also tells of each connection that it accepts. Tomcat makes it from its name. */
public final class WatchedProtocol extends Http11NioProtocol {
    private static final class Endpoint extends NioEndpoint {
        private volatile Consumer<SocketChannel> watcher = channel -> {};

        @Override
        protected boolean setSocketOptions(SocketChannel channel) {
            watcher.accept(channel);
            return super.setSocketOptions(channel);
        }
    }

    public WatchedProtocol() {
        super(new Endpoint());
    }

    void onAccept(Consumer<SocketChannel> watcher) {
        ((Endpoint) getEndpoint()).watcher = watcher;
    }
}
