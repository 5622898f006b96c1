package dev.quintet.core.privacy;

import dev.quintet.core.bytes.MalformedException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;

/** Reads and writes the blocks of {@link RsaPem} with Bouncy Castle. Blocks of other kinds are passed over. */
final class Pem {
    private interface Converter<T> {
        T convert(PEMParser parser) throws IOException, GeneralSecurityException;
    }

    private Pem() {}

    /** PKCS #8, or else PKCS #1. */
    static Optional<PrivateKey> privateKey(String text) throws MalformedException {
        if (text.contains(begin(PEMParser.TYPE_ENCRYPTED_PRIVATE_KEY)) || text.contains("Proc-Type: 4,ENCRYPTED")) {
            throw new MalformedException("holds a key under a password, which 'openssl pkey' removes");
        }
        String label = text.contains(begin(PEMParser.TYPE_PRIVATE_KEY))
                ? PEMParser.TYPE_PRIVATE_KEY
                : PEMParser.TYPE_RSA_PRIVATE_KEY;
        Optional<PrivateKey> key = first(text, label, parser -> {
            Object parsed = parser.readObject();
            PrivateKeyInfo info =
                    parsed instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : (PrivateKeyInfo) parsed;
            requireRsa(info.getPrivateKeyAlgorithm());
            return new JcaPEMKeyConverter().getPrivateKey(info);
        });
        if (text.indexOf(begin(label)) != text.lastIndexOf(begin(label))) {
            throw new MalformedException("holds more than one private key");
        }
        return key;
    }

    static Optional<PublicKey> publicKey(String text) throws MalformedException {
        return first(text, PEMParser.TYPE_PUBLIC_KEY, parser -> {
            SubjectPublicKeyInfo info = (SubjectPublicKeyInfo) parser.readObject();
            requireRsa(info.getAlgorithm());
            return new JcaPEMKeyConverter().getPublicKey(info);
        });
    }

    static Optional<X509Certificate> certificate(String text) throws MalformedException {
        return first(text, PEMParser.TYPE_CERTIFICATE, parser -> {
            // Only the first ASN.1 value counts, because OpenSSL can append its trust settings.
            try (ASN1InputStream values =
                    new ASN1InputStream(parser.readPemObject().getContent())) {
                return new JcaX509CertificateConverter()
                        .getCertificate(new X509CertificateHolder(Certificate.getInstance(values.readObject())));
            }
        });
    }

    /** A certificate, or a private key as PKCS #8. */
    static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            writer.writeObject(value instanceof PrivateKey key ? new JcaPKCS8Generator(key, null) : value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static <T> Optional<T> first(String text, String label, Converter<T> converter) throws MalformedException {
        int start = text.indexOf(begin(label));
        if (start < 0) {
            return Optional.empty();
        }
        start += begin(label).length();
        int stop = text.indexOf(end(label), start);
        if (stop < 0) {
            throw new MalformedException("ends in the middle of its " + label);
        }
        try (PEMParser parser = new PEMParser(new StringReader(strict(label, text.substring(start, stop))))) {
            return Optional.of(converter.convert(parser));
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            // Bouncy Castle reports bad ASN.1 with several kinds of unchecked exception.
            throw new MalformedException("holds a " + label + " that is damaged, or not for RSA");
        }
    }

    /** The layout that the parser needs. A pasted block may be indented, on one line, or without its padding. */
    private static String strict(String label, String body) {
        String base64 = body.replaceAll("[\\s\\h]", "");
        return String.join("\n", begin(label), base64 + "=".repeat(Math.floorMod(-base64.length(), 4)), end(label));
    }

    private static void requireRsa(AlgorithmIdentifier algorithm) throws GeneralSecurityException {
        if (!algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.rsaEncryption)) {
            throw new GeneralSecurityException("not an RSA key");
        }
    }

    private static String begin(String label) {
        return "-----BEGIN " + label + "-----";
    }

    private static String end(String label) {
        return "-----END " + label + "-----";
    }
}
