package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.math.ec.rfc7748.X25519;

/**
 * An ephemeral key pair, for one run only (RFC 9678 sections 6.1 and 6.3). Bouncy Castle does the arithmetic, since the
 * JDK reads no compressed points.
 *
 * @param publicValue as in AT_PUB_ECDHE, without padding
 */
public record EcdheKey(EcdheGroup group, Secret privateValue, Octets publicValue) {
    private static final int SCALAR_SIZE = 32;

    public static EcdheKey generate(EcdheGroup group, Randomness randomness) {
        Octets scalar = randomness.next(SCALAR_SIZE);
        if (group == EcdheGroup.X25519) {
            byte[] point = new byte[X25519.POINT_SIZE];
            X25519.scalarMultBase(scalar.toArray(), 0, point, 0);
            return new EcdheKey(group, new Secret(scalar), Octets.copyOf(point));
        }
        // SP 800-56A section 5.6.1.2.2: candidates outside 1 to n-1 are drawn again.
        while (number(scalar).signum() == 0 || number(scalar).compareTo(P256.CURVE.getN()) >= 0) {
            scalar = randomness.next(SCALAR_SIZE);
        }
        ECPoint point = new FixedPointCombMultiplier().multiply(P256.CURVE.getG(), number(scalar));
        return new EcdheKey(group, new Secret(scalar), Octets.copyOf(point.getEncoded(true)));
    }

    /** SHARED_SECRET, from the value of the other end's AT_PUB_ECDHE with its padding. */
    public Parsed<Secret> agree(Octets padded) {
        int size = (group.publicSize + 2 + 3) & ~3;
        if (padded.size() + 2 != size) {
            return Parsed.malformed("AT_PUB_ECDHE must be " + size + " bytes long for " + group.title() + ", not "
                    + (padded.size() + 2));
        }
        byte[] theirs = padded.slice(0, group.publicSize).toArray();
        return group == EcdheGroup.X25519 ? agreeX25519(theirs) : agreeP256(theirs);
    }

    /** RFC 7748 section 6.1. */
    private Parsed<Secret> agreeX25519(byte[] theirs) {
        byte[] shared = new byte[X25519.POINT_SIZE];
        return X25519.calculateAgreement(privateValue.reveal().toArray(), 0, theirs, 0, shared, 0)
                ? Parsed.ok(new Secret(Octets.copyOf(shared)))
                : Parsed.malformed(
                        "AT_PUB_ECDHE holds an X25519 point of small order, which makes the shared secret zero");
    }

    /** SP 800-56A sections 5.6.2.3.4 and 5.7.1.2. The cofactor is 1, so every point on the curve has the full order. */
    private Parsed<Secret> agreeP256(byte[] theirs) {
        ECPoint point;
        try {
            point = P256.CURVE.getCurve().decodePoint(theirs);
        } catch (IllegalArgumentException notOnTheCurve) {
            return Parsed.malformed("AT_PUB_ECDHE holds no compressed point on P-256");
        }
        return Parsed.ok(new Secret(Octets.copyOf(point.multiply(number(privateValue.reveal()))
                .normalize()
                .getAffineXCoord()
                .getEncoded())));
    }

    private static BigInteger number(Octets bytes) {
        return new BigInteger(1, bytes.toArray());
    }

    /** Loaded on first use. */
    private static final class P256 {
        static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");
    }
}
