package dev.quintet.cli.peer;

import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/** An SSL bundle like the services', made without starting Spring. */
final class PemFiles {
    private static final int MAX_SIZE = 1 << 20;

    private PemFiles() {}

    static SSLContext context(Path certificate, Path key, Path authority) {
        try {
            return SslBundle.of(new PemSslStoreBundle(
                            PemSslStoreDetails.forCertificate(read("--tls-cert", certificate, "CERTIFICATE"))
                                    .withPrivateKey(read("--tls-key", key, "PRIVATE KEY")),
                            PemSslStoreDetails.forCertificate(read("--tls-ca", authority, "CERTIFICATE"))))
                    .createSslContext();
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw Exit.BAD_INPUT.because("The --tls files cannot be used: " + Failures.reason(e) + ".");
        }
    }

    private static String read(String flag, Path file, String label) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = TextFiles.decode(Octets.copyOf(in.readNBytes(MAX_SIZE)));
            if (!text.contains("-----BEGIN") || !text.contains(label + "-----")) {
                throw Exit.BAD_INPUT.because(flag + " must be a PEM file with a " + label + ".");
            }
            return text;
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because("Cannot read " + flag + ": " + Failures.reason(e) + ".");
        }
    }
}
