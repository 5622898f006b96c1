package dev.quintet.cli.peer;

import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;

/** An SSL bundle, made without starting Spring. Spring's parser reads it, so the services' files fit the peer too. */
final class PemFiles {
    private static final int MAX_SIZE = 1 << 20;

    private PemFiles() {}

    static SSLContext context(Path certificate, Path key, Path authority) {
        PemSslStore own = PemSslStore.of(
                read("--tls-cert", certificate, "CERTIFICATE", PemContent::getCertificates),
                read("--tls-key", key, "PRIVATE KEY without a password", PemContent::getPrivateKey));
        PemSslStore trusted =
                PemSslStore.of(read("--tls-ca", authority, "CERTIFICATE", PemContent::getCertificates), null);
        try {
            return SslBundle.of(new PemSslStoreBundle(own, trusted)).createSslContext();
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw Exit.BAD_INPUT.because("The --tls files cannot be used: " + Failures.reason(e) + ".");
        }
    }

    private static <T> T read(String flag, Path file, String wanted, Function<PemContent, @Nullable T> parser) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = TextFiles.decode(Octets.copyOf(in.readNBytes(MAX_SIZE)));
            return Optional.ofNullable(parser.apply(PemContent.of(text))).orElseThrow(IllegalStateException::new);
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw Exit.BAD_INPUT.because(flag + " must be a PEM file with an undamaged " + wanted + ".");
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because("Cannot read " + flag + ": " + Failures.reason(e) + ".");
        }
    }
}
