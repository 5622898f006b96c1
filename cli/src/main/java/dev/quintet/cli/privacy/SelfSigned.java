package dev.quintet.cli.privacy;

import dev.quintet.core.privacy.RsaPem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;

/** A key pair with a certificate that only carries it (RFC 5280 section 4.1). */
final class SelfSigned {
    private static final X500Name NAME = new X500Name("CN=Quintet IMSI privacy");
    private static final AlgorithmIdentifier ALGORITHM =
            new AlgorithmIdentifier(PKCSObjectIdentifiers.sha256WithRSAEncryption, DERNull.INSTANCE);

    private SelfSigned() {}

    static RsaPem generate(int bits, Instant start, Duration validity) throws IOException {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(bits);
            KeyPair pair = generator.generateKeyPair();
            return new RsaPem(
                    Optional.of((RSAPrivateKey) pair.getPrivate()),
                    Optional.of((RSAPublicKey) pair.getPublic()),
                    Optional.of(sign(describe(pair, start, validity), pair)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM lacks a standard algorithm", e);
        }
    }

    private static TBSCertificate describe(KeyPair pair, Instant start, Duration validity) throws IOException {
        V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
        fields.setSerialNumber(new ASN1Integer(new BigInteger(62, new SecureRandom()).setBit(62)));
        fields.setSignature(ALGORITHM);
        fields.setIssuer(NAME);
        fields.setSubject(NAME);
        fields.setStartDate(new Time(Date.from(start), Locale.ROOT));
        fields.setEndDate(new Time(Date.from(start.plus(validity)), Locale.ROOT));
        fields.setSubjectPublicKeyInfo(
                SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded()));
        fields.setExtensions(new Extensions(Extension.create(
                Extension.keyUsage, true, new KeyUsage(KeyUsage.keyEncipherment | KeyUsage.dataEncipherment))));
        return fields.generateTBSCertificate();
    }

    private static X509Certificate sign(TBSCertificate fields, KeyPair pair)
            throws GeneralSecurityException, IOException {
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(pair.getPrivate());
        signature.update(fields.getEncoded());
        byte[] der = new DERSequence(new ASN1Encodable[] {fields, ALGORITHM, new DERBitString(signature.sign())})
                .getEncoded();
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
    }
}
