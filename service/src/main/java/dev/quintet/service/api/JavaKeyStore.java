package dev.quintet.service.api;

import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** The client certificate that {@code -Djavax.net.ssl.keyStore*} names. Java loads it only for its default context. */
final class JavaKeyStore {
    private static final String PROPERTY = "javax.net.ssl.keyStore";

    /** A store that is no file, such as a PKCS #11 token. */
    private static final String NO_FILE = "NONE";

    private JavaKeyStore() {}

    static KeyManager[] keys() {
        String file = System.getProperty(PROPERTY, "");
        if (file.isEmpty()) {
            return new KeyManager[0];
        }
        String type = System.getProperty(PROPERTY + "Type", KeyStore.getDefaultType());
        String provider = System.getProperty(PROPERTY + "Provider", "");
        String given = System.getProperty(PROPERTY + "Password", "");
        char[] password = given.isEmpty() ? null : given.toCharArray();
        try (InputStream in = file.equals(NO_FILE) ? null : Files.newInputStream(Path.of(file))) {
            KeyStore store = provider.isEmpty() ? KeyStore.getInstance(type) : KeyStore.getInstance(type, provider);
            store.load(in, password);
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, type.equals("PKCS11") ? null : password);
            return factory.getKeyManagers();
        } catch (IOException | GeneralSecurityException e) {
            boolean locked = Failures.find(e, UnrecoverableKeyException.class).isPresent();
            String reason = locked ? "the password is wrong" : Failures.reason(e);
            throw new StartupException("Cannot read " + PROPERTY + ": " + reason + ".", e);
        }
    }
}
