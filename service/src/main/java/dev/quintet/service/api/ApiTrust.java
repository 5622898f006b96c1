package dev.quintet.service.api;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The trust manager of API clients. A server that presents one of the given certificates is trusted under any host
 * name, because a lab's certificate seldom names its address. Any other needs a matching name, and a chain to one of
 * them or to Java's authorities.
 */
public final class ApiTrust extends X509ExtendedTrustManager {
    private final List<Certificate> given;
    private final X509ExtendedTrustManager authorities;

    private ApiTrust(List<Certificate> given) throws GeneralSecurityException, IOException {
        this.given = List.copyOf(given);
        List<Certificate> all = new ArrayList<>(given);
        all.addAll(List.of(usualChecks(null).getAcceptedIssuers()));
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (int i = 0; i < all.size(); i++) {
            store.setCertificateEntry(Integer.toString(i), all.get(i));
        }
        authorities = usualChecks(store);
    }

    /** Without keys of its own, a caller shows those of {@code javax.net.ssl.keyStore}, as Java's default context does. */
    public static SSLContext context(List<Certificate> trusted, KeyManager... own) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(own.length > 0 ? own : JavaKeyStore.keys(), new TrustManager[] {new ApiTrust(trusted)}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("Java's TLS cannot be set up", e);
        }
    }

    /** The certificates in a PEM or DER file, of which there must be one at least. */
    public static List<Certificate> read(Path file) throws IOException {
        List<Certificate> found;
        try (InputStream in = Files.newInputStream(file)) {
            found = List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
        } catch (CertificateException e) {
            found = List.of();
        }
        if (found.isEmpty()) {
            throw new IOException(file + " must hold certificates in PEM, and nothing else");
        }
        return found;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        if (!given.contains(chain[0])) {
            authorities.checkServerTrusted(chain, authType, engine);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        if (!given.contains(chain[0])) {
            authorities.checkServerTrusted(chain, authType, socket);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authorities.checkServerTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        checkClientTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        checkClientTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("this trust is for servers only");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authorities.getAcceptedIssuers();
    }

    /** Without a store, Java's own authorities. */
    private static X509ExtendedTrustManager usualChecks(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }
}
