package dev.quintet.wire.net;

import dev.quintet.core.bytes.Octets;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.BiFunction;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/** Mutual TLS from the first byte of a connection. Each handler goes first in its channel's pipeline. */
public final class Tls {
    private static final Duration HANDSHAKE_TIMEOUT = Duration.ofSeconds(10);

    private final BiFunction<String, Integer, SSLEngine> engines;

    /** {@code engines} makes one for a remote host and port, with our key and the authorities that we trust. */
    public Tls(BiFunction<String, Integer, SSLEngine> engines) {
        this.engines = engines;
    }

    /** Refuses a client that has no trusted certificate. */
    public SslHandler accepting(InetSocketAddress client) {
        SSLEngine engine = engines.apply(client.getHostString(), client.getPort());
        engine.setUseClientMode(false);
        engine.setNeedClientAuth(true);
        return handler(engine);
    }

    /** Refuses a server whose certificate is not for the name, or the address, that was dialled. */
    public SslHandler dialling(InetSocketAddress server) {
        SSLEngine engine = engines.apply(server.getHostString(), server.getPort());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return handler(engine);
    }

    /** Why a handshake failed, without the bytes that Netty would quote. */
    public static String explain(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof NotSslRecordException) {
            return "it does not speak TLS";
        }
        if (root.getMessage() == null) {
            return "it left during the TLS handshake";
        }
        return TlsAdvice.of(failure).map(advice -> advice + ": ").orElse("") + "TLS failed ("
                + Octets.utf8(root.getMessage()).printable() + ")";
    }

    private static SslHandler handler(SSLEngine engine) {
        SslHandler handler = new SslHandler(engine);
        handler.setHandshakeTimeoutMillis(HANDSHAKE_TIMEOUT.toMillis());
        return handler;
    }
}
