package dev.quintet.service.api;

import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.io.StringWriter;
import java.net.HttpURLConnection;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerSslBundle;

/** The TLS that {@code server.ssl.*} gives this service's HTTP port, as its clients need to know it. */
public final class ApiTls {
    private final DataFolder folder;
    private volatile Optional<SslBundle> bundle = Optional.empty();

    ApiTls(@Nullable Ssl settings, SslBundles bundles, DataFolder folder) {
        this.folder = folder;
        if (settings != null && settings.isEnabled()) {
            bundle = Optional.of(WebServerSslBundle.get(settings, bundles));
            String name = settings.getBundle();
            if (name != null && !name.isEmpty()) {
                bundles.addBundleUpdateHandler(name, renewed -> {
                    bundle = Optional.of(renewed);
                    publish();
                });
            }
        }
    }

    /** Where a service leaves its certificate, so that the commands can recognise it. */
    public static Path certificateFile(DataFolder folder) {
        return folder.path().resolve(DataFolder.API_CERTIFICATE);
    }

    /** Whether this is Tomcat's reply to plain HTTP on a TLS port. The API's own errors are JSON. */
    public static boolean isRefusalOfPlainHttp(HttpResponse<?> reply) {
        return reply.statusCode() == HttpURLConnection.HTTP_BAD_REQUEST
                && reply.uri().getScheme().equals("http")
                && reply.headers().firstValue("Content-Type").orElse("").startsWith("text/plain");
    }

    public String scheme() {
        return bundle.isPresent() ? "https" : "http";
    }

    /** This service's own certificates, and those in its truststore. */
    public List<Certificate> trusted() {
        List<Certificate> all = own();
        bundle.ifPresent(known -> all.addAll(certificates(known.getStores().getTrustStore(), false)));
        return all;
    }

    /** The client certificate for calls to a service that requires one. */
    public KeyManager[] keys() {
        return bundle.map(known -> known.getManagers().getKeyManagers()).orElse(new KeyManager[0]);
    }

    void publish() {
        if (bundle.isEmpty() || !Files.isWritable(folder.path())) {
            return;
        }
        StringWriter pem = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(pem)) {
            for (Certificate certificate : own()) {
                writer.writeObject(certificate);
            }
            writer.flush();
            folder.publishApiCertificate(pem.toString());
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot keep the API's certificate in the data folder: " + Failures.reason(e) + ".", e);
        }
    }

    private List<Certificate> own() {
        return certificates(bundle.map(known -> known.getStores().getKeyStore()).orElse(null), true);
    }

    private static List<Certificate> certificates(@Nullable KeyStore store, boolean withKey) {
        List<Certificate> found = new ArrayList<>();
        if (store == null) {
            return found;
        }
        try {
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias) == withKey) {
                    Optional.ofNullable(store.getCertificate(alias)).ifPresent(found::add);
                }
            }
            return found;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Spring has loaded this store", e);
        }
    }
}
