package dev.quintet.service.support;

import java.io.UncheckedIOException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslOptions;

/** Spring's SSL bundles, checked for what mutual TLS needs. */
public final class TlsBundles {
    private record Loaded(SSLContext context, SslOptions options) {
        SSLEngine engine(String host, int port) {
            SSLEngine engine = context.createSSLEngine(host, port);
            Optional.ofNullable(options.getEnabledProtocols()).ifPresent(engine::setEnabledProtocols);
            Optional.ofNullable(options.getCiphers()).ifPresent(engine::setEnabledCipherSuites);
            return engine;
        }
    }

    private TlsBundles() {}

    /**
     * What makes an engine for a remote host and port, from the bundle that the setting {@code key} names. Empty if
     * it names none. A bundle that Spring reloads serves the connections after it.
     */
    public static Optional<BiFunction<String, Integer, SSLEngine>> engines(
            SslBundles bundles, String key, String name) {
        if (name.isEmpty()) {
            return Optional.empty();
        }
        Require.that(
                bundles.getBundleNames().contains(name),
                key,
                "must name a bundle under spring.ssl.bundle.pem or spring.ssl.bundle.jks");
        AtomicReference<Loaded> current = new AtomicReference<>(load(bundles.getBundle(name), key));
        bundles.addBundleUpdateHandler(name, bundle -> current.set(load(bundle, key)));
        return Optional.of((host, port) -> Objects.requireNonNull(current.get()).engine(host, port));
    }

    /** Loads each bundle that a setting names, as a start would. {@code names} has them by their settings' keys. */
    public static void check(SslProperties.Bundles given, Map<String, String> names) {

        names.forEach((key, name) -> {
            DefaultSslBundleRegistry bundles = new DefaultSslBundleRegistry();
            try {
                Optional.ofNullable(given.getPem().get(name))
                        .map(PropertiesSslBundle::get)
                        .or(() -> Optional.ofNullable(given.getJks().get(name)).map(PropertiesSslBundle::get))
                        .ifPresent(bundle -> bundles.registerBundle(name, bundle));
            } catch (IllegalStateException | IllegalArgumentException | UncheckedIOException e) {
                throw cannotLoad(key, e);
            }
            engines(bundles, key, name);
        });
    }

    private static StartupException cannotLoad(String key, Exception cause) {
        return StartupException.about(
                "quintet." + key, "names a bundle that cannot be loaded: " + Failures.reason(cause));
    }

    private static Loaded load(SslBundle bundle, String key) {
        try {
            Require.that(
                    hasPrivateKey(bundle.getStores().getKeyStore()),
                    key,
                    "names a bundle without a certificate and its private key in its keystore");
            // Java would fall back on the public authorities, whose certificates anyone can get.
            Require.that(bundle.getStores().getTrustStore() != null, key, "names a bundle without a truststore");
            Loaded loaded = new Loaded(bundle.createSslContext(), bundle.getOptions());
            loaded.engine("localhost", 0);
            return loaded;
        } catch (KeyStoreException | IllegalStateException | IllegalArgumentException | UncheckedIOException e) {
            throw cannotLoad(key, e);
        }
    }

    private static boolean hasPrivateKey(@Nullable KeyStore keys) throws KeyStoreException {
        if (keys != null) {
            for (String alias : Collections.list(keys.aliases())) {
                if (keys.isKeyEntry(alias)) {
                    return true;
                }
            }
        }
        return false;
    }
}
