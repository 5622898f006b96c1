package dev.quintet.core.privacy;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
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

    private static final String PRIVATE_KEY = "PRIVATE KEY";
    private static final String CERTIFICATE = "CERTIFICATE";

    /** Version 0 and the algorithm rsaEncryption, with which a PKCS #8 key begins. */
    private static final Octets PKCS8_START = Octets.fromHex("020100 300d 06092a864886f70d010101 0500");

    private interface Decoder<T> {
        T decode(byte[] der) throws GeneralSecurityException;
    }

    /** The complaint goes after the file's name. */
    public static Parsed<RsaPem> parse(String text) {
        return Parsed.by(() -> {
            if (text.contains("BEGIN ENCRYPTED PRIVATE KEY") || text.contains("Proc-Type: 4,ENCRYPTED")) {
                throw new MalformedException("holds a key under a password, which 'openssl pkey' removes");
            }
            Optional<Key> secret = block(text, PRIVATE_KEY, RsaPem::pkcs8);
            if (secret.isEmpty()) {
                secret = block(text, "RSA PRIVATE KEY", der -> pkcs8(wrap(Octets.copyOf(der))));
            }
            Optional<X509Certificate> certificate = block(text, CERTIFICATE, der -> (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            Optional<Key> open = certificate.isPresent()
                    ? certificate.map(X509Certificate::getPublicKey)
                    : block(
                            text,
                            "PUBLIC KEY",
                            der -> KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(der)));
            checkPair(Stream.concat(secret.stream(), open.stream()).toList());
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
        return write(PRIVATE_KEY, key.getEncoded());
    }

    public static String write(X509Certificate certificate) {
        try {
            return write(CERTIFICATE, certificate.getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a parsed certificate keeps its bytes", e);
        }
    }

    @Override
    public String toString() {
        return "RsaPem[" + identifier() + "]";
    }

    private static String write(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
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

    private static <T> Optional<T> block(String text, String label, Decoder<T> decoder) throws MalformedException {
        String begin = "-----BEGIN " + label + "-----";
        int start = text.indexOf(begin);
        if (start < 0) {
            return Optional.empty();
        }
        int end = text.indexOf("-----END " + label + "-----", start + begin.length());
        if (end < 0) {
            throw new MalformedException("ends in the middle of its " + label);
        }
        if (label.endsWith(PRIVATE_KEY) && text.indexOf(begin, end) >= 0) {
            throw new MalformedException("holds more than one private key");
        }
        try {
            String base64 = text.substring(start + begin.length(), end).replaceAll("[\\s\\h]", "");
            return Optional.of(decoder.decode(Base64.getDecoder().decode(base64)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new MalformedException("holds a " + label + " that is damaged, or not for RSA");
        }
    }

    private static Key pkcs8(byte[] der) throws GeneralSecurityException {
        return KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(der));
    }

    /** PKCS #1 as PKCS #8, which is all that the JDK reads. */
    private static byte[] wrap(Octets pkcs1) {
        return element(0x30, Octets.concat(PKCS8_START, element(0x04, pkcs1))).toArray();
    }

    private static Octets element(int tag, Octets value) {
        return Octets.concat(Octets.of(tag, 0x82), Octets.ofNumber(value.size(), 2), value);
    }
}
