package dev.quintet.cli.privacy;

import dev.quintet.core.privacy.RsaPem;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key pair with a certificate that only carries it (RFC 5280 section 4.1). */
final class SelfSigned {
    private static final X500Name NAME = new X500Name("CN=Quintet IMSI privacy");

    private SelfSigned() {}

    static RsaPem generate(int bits, Instant start, Duration validity) throws IOException {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(bits);
            KeyPair pair = generator.generateKeyPair();
            return new RsaPem(
                    Optional.of((RSAPrivateKey) pair.getPrivate()),
                    Optional.of((RSAPublicKey) pair.getPublic()),
                    Optional.of(certify(pair, start, validity)));
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException("this JVM lacks a standard algorithm", e);
        }
    }

    private static X509Certificate certify(KeyPair pair, Instant start, Duration validity)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        X509CertificateHolder signed = new JcaX509v3CertificateBuilder(
                        NAME,
                        new BigInteger(62, new SecureRandom()).setBit(62),
                        new Time(Date.from(start), Locale.ROOT),
                        new Time(Date.from(start.plus(validity)), Locale.ROOT),
                        NAME,
                        pair.getPublic())
                .addExtension(
                        Extension.keyUsage, true, new KeyUsage(KeyUsage.keyEncipherment | KeyUsage.dataEncipherment))
                .build(new JcaContentSignerBuilder("SHA256withRSA").build(pair.getPrivate()));
        return new JcaX509CertificateConverter().getCertificate(signed);
    }
}
