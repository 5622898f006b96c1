package dev.quintet.core.privacy;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a PEM text (RFC 7468) holds of one RSA key pair. Of a chain, the first certificate counts. */
public record RsaPem(
        Optional<RSAPrivateKey> privateKey, Optional<RSAPublicKey> publicKey, Optional<X509Certificate> certificate) {
    public static final int MIN_BITS = 2048;

    /** A larger key's ciphertext would hardly fit AT_IDENTITY. */
    public static final int MAX_BITS = 4096;

    /** The complaint goes after the file's name. */
    public static Parsed<RsaPem> parse(String text) {
        return Parsed.by(() -> {
            Optional<PrivateKey> secret = Pem.privateKey(text);
            Optional<X509Certificate> certificate = Pem.certificate(text);
            Optional<PublicKey> open =
                    certificate.isPresent() ? certificate.map(X509Certificate::getPublicKey) : Pem.publicKey(text);
            checkPair(Stream.<Key>concat(secret.stream(), open.stream()).toList());
            return new RsaPem(secret.map(RSAPrivateKey.class::cast), open.map(RSAPublicKey.class::cast), certificate);
        });
    }

    /** What the certificate calls the key, with the serial number as {@code openssl x509 -serial} prints it. */
    public String identifier() {
        return certificate
                .map(known -> known.getSerialNumber().toString(16).toUpperCase(Locale.ROOT))
                .map(serial -> "CertificateSerialNumber=" + "0".repeat(serial.length() % 2) + serial)
                .orElse("");
    }

    public static String write(RSAPrivateKey key) {
        return Pem.write(key);
    }

    public static String write(X509Certificate certificate) {
        return Pem.write(certificate);
    }

    @Override
    public String toString() {
        return "RsaPem[" + identifier() + "]";
    }

    private static void checkPair(List<Key> halves) throws MalformedException {
        if (halves.isEmpty()) {
            throw new MalformedException("holds no RSA key or certificate in PEM form");
        }
        for (Key half : halves) {
            if (!(half instanceof RSAKey rsa) || !half.getAlgorithm().equals("RSA")) {
                throw new MalformedException("holds a certificate for " + half.getAlgorithm() + ", not RSA");
            }
            int bits = rsa.getModulus().bitLength();
            if (bits < MIN_BITS || bits > MAX_BITS) {
                throw new MalformedException("holds a key of " + bits + " bits, not " + MIN_BITS + " to " + MAX_BITS);
            }
            if (!rsa.getModulus().equals(((RSAKey) halves.get(0)).getModulus())) {
                throw new MalformedException("holds a private key and the certificate of another key");
            }
        }
    }
}
