package dev.quintet.core.privacy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.quintet.core.bytes.Parsed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that OpenSSL wrote. The script beside them makes them again. */
class RsaPemTest {
    private static final String KEY = file("pkcs8");
    private static final String CERTIFICATE = file("certificate");

    static Stream<String> theSamePair() {
        String both = KEY + CERTIFICATE;
        return Stream.of(
                both,
                file("pkcs1") + CERTIFICATE,
                KEY + file("trusted").replace("TRUSTED ", ""),
                CERTIFICATE + file("ec-certificate") + KEY,
                "Bag Attributes\n    friendlyName: lab\n" + KEY + "subject=CN = lab\n" + CERTIFICATE + "the end",
                "-----BEGIN DH PARAMETERS-----\n?\n-----END DH PARAMETERS-----\n" + both,
                both + CERTIFICATE.substring(0, 100),
                both.replace("\n", "\r\n"),
                both.replace("\n", "\r"),
                both.replace("\n", " "),
                both.replace("\n", ""),
                both.replace("\n", "\u00a0\n\n\t"),
                both.indent(4),
                both.replace("=", ""));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void theSamePair(String text) {
        RsaPem pem = parse(text);

        assertThat(RsaPem.write(pem.privateKey().orElseThrow())).isEqualTo(KEY);
        assertThat(RsaPem.write(pem.certificate().orElseThrow())).isEqualTo(CERTIFICATE);
        assertThat(pem.identifier()).isEqualTo("CertificateSerialNumber=0A01");
    }

    @Test
    void aBarePublicKeyIsThatOfTheCertificate() {
        assertThat(parse(file("public")).publicKey())
                .isPresent()
                .isEqualTo(parse(CERTIFICATE).publicKey());
    }

    static Stream<Arguments> refusals() {
        String password = "holds a key under a password, which 'openssl pkey' removes";
        String damaged = " that is damaged, or not for RSA";
        return Stream.of(
                arguments("", "holds no RSA key or certificate in PEM form"),
                arguments(file("pkcs8-encrypted"), password),
                arguments(file("pkcs1-encrypted"), password),
                arguments(KEY + KEY, "holds more than one private key"),
                arguments(KEY.substring(0, 200), "ends in the middle of its PRIVATE KEY"),
                arguments(KEY.replace("MII", "M?I"), "holds a PRIVATE KEY" + damaged),
                arguments(KEY.replace("PRIVATE", "RSA PRIVATE"), "holds a RSA PRIVATE KEY" + damaged),
                arguments(file("ec"), "holds a PRIVATE KEY" + damaged),
                arguments(file("pss"), "holds a PRIVATE KEY" + damaged),
                arguments(file("ec-public"), "holds a PUBLIC KEY" + damaged),
                arguments(block("CERTIFICATE", new byte[0]), "holds a CERTIFICATE" + damaged),
                arguments(
                        block("CERTIFICATE", "0\u0080".repeat(20_000).getBytes(ISO_8859_1)),
                        "holds a CERTIFICATE" + damaged),
                arguments(file("ec-certificate"), "holds a certificate for EC, not RSA"),
                arguments(file("short"), "holds a key of 1024 bits, not 2048 to 4096"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource
    void refusals(String text, String problem) {
        assertThat(RsaPem.parse(text)).isEqualTo(Parsed.malformed(problem));
    }

    @Test
    void damagedAsn1IsRefusedWithoutAnException() {
        Random random = new Random(1);
        for (String text : new String[] {KEY, file("pkcs1"), file("public"), CERTIFICATE}) {
            String label = text.substring("-----BEGIN ".length(), text.indexOf("-----\n"));
            byte[] der = Base64.getMimeDecoder().decode(text.replaceAll("-----.*-----", ""));
            int refused = 0;
            for (int i = 0; i < 300; i++) {
                byte[] damaged = der.clone();
                damaged[random.nextInt(200)] = (byte) random.nextInt();
                refused += RsaPem.parse(block(label, damaged)) instanceof Parsed.Malformed ? 1 : 0;
            }
            assertThat(refused).as(label).isPositive();
        }
    }

    private static String block(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }

    private static RsaPem parse(String text) {
        return RsaPem.parse(text).orThrow(IllegalArgumentException::new);
    }

    private static String file(String name) {
        try {
            return Files.readString(Path.of("src/test/resources/pem", name + ".pem"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
