package dev.quintet.cli.peer;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PemFilesTest {
    @ParameterizedTest
    @CsvSource({"certificate, pkcs8", "certificate, pkcs1", "ec-certificate, ec"})
    void readsWhatOpenSslWrites(String certificate, String key) {
        assertThatNoException().isThrownBy(() -> PemFiles.context(file(certificate), file(key), file(certificate)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pkcs8       | pkcs8           | certificate | --tls-cert must be a PEM file with an undamaged CERTIFICATE.
            certificate | certificate     | certificate | --tls-key must be a PEM file with an undamaged PRIVATE KEY
            certificate | pkcs8-encrypted | certificate | PRIVATE KEY without a password.
            certificate | pkcs1-encrypted | certificate | PRIVATE KEY without a password.
            certificate | pkcs8           | public      | --tls-ca must be a PEM file with an undamaged CERTIFICATE.
            certificate | pkcs8           | missing     | Cannot read --tls-ca
            """)
    void aRefusalNamesTheFlag(String certificate, String key, String authority, String problem) {
        assertThatThrownBy(() -> PemFiles.context(file(certificate), file(key), file(authority)))
                .hasMessageContaining(problem);
    }

    private static Path file(String name) {
        return Path.of("../core/src/test/resources/pem", name + ".pem");
    }
}
