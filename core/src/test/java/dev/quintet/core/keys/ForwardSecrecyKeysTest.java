package dev.quintet.core.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.sim.AkaKeys;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardSecrecyKeysTest {
    private static final String X25519_SECRET = "4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742";

    /** RFC 7748 section 6.1. */
    @Test
    void x25519AgreesAsPublished() {
        EcdheKey key = EcdheKey.generate(
                EcdheGroup.X25519,
                size -> Octets.fromHex("77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a"));

        assertThat(AttributeType.AT_PUB_ECDHE.of(key.publicValue()).encode())
                .hasToString("9809" + "8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a" + "0000");
        assertThat(key.agree(Octets.fromHex("de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f 0000")))
                .isEqualTo(Parsed.ok(Secret.fromHex(X25519_SECRET)));
    }

    /** RFC 5903 section 8.1, after two candidates that are out of range. */
    @Test
    void p256AgreesAsPublished() {
        Iterator<Octets> draws = List.of(
                        Octets.zeros(32),
                        Octets.EMPTY.padTo(32, 0xff),
                        Octets.fromHex("c88f01f510d9ac3f70a292daa2316de544e9aab8afe84049c62a9c57862d1433"))
                .iterator();
        EcdheKey key = EcdheKey.generate(EcdheGroup.P256, size -> draws.next());

        assertThat(AttributeType.AT_PUB_ECDHE.of(key.publicValue()).encode())
                .hasToString("9809" + "03dad0b65394221cf9b051e1feca5787d098dfe637fc90b9ef945d0c3772581180" + "00");
        assertThat(key.agree(Octets.fromHex("03d12dfb5289c8d4f81208b70270398c342296970a0bccb74c736fc7554494bf63 00")))
                .isEqualTo(
                        Parsed.ok(Secret.fromHex("d6840f6b42f6edafd13116e0e12565202fef8e9ece7dce03812464d04b9442de")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X25519 | 0000000000000000000000000000000000000000000000000000000000000000 0000 | small order
            X25519 | e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800 0000 | small order
            X25519 | 0900                                                                  | 36 bytes long for X25519, not 4
            P256   | 02 0000000000000000000000000000000000000000000000000000000000000001 00 | no compressed point
            P256   | 02 ffffffff00000001000000000000000000000000ffffffffffffffffffffffff 00 | no compressed point
            P256   | 04 d12dfb5289c8d4f81208b70270398c342296970a0bccb74c736fc7554494bf63 00 | no compressed point
            P256   | 00 0000000000000000000000000000000000000000000000000000000000000000 00 | no compressed point
            """)
    void anInvalidPublicKeyGivesNoSecret(EcdheGroup group, String theirs, String problem) {
        EcdheKey key = EcdheKey.generate(group, Randomness.from(new Random(1)));
        assertThat(key.agree(Octets.fromHex(theirs)).fold(Secret::toString, text -> text))
                .contains(problem);
    }

    /**
     * RFC 9678 has no test vector. The inputs are case 1 of RFC 9048 Appendix D and the shared secret of RFC 7748, and
     * the results come from HKDF-Expand in Python's cryptography package, which is the same function as PRF'.
     */
    @Test
    void theSharedSecretChangesTheExportedKeysAndKReAlone() {
        Nai identity = Nai.of("0555444333222111");
        AkaKeys.Bound bound = new AkaKeys.Bound(
                Secret.fromHex("0093962d0dd84aa5684b045c9edffa04"),
                Secret.fromHex("ccfc230ca74fcc96c0a5d61164f5a76c"),
                Octets.utf8("WLAN"));
        MethodKeys basic = KeySchedule.akaPrime(identity, bound).method();
        KeySchedule.Keys keys = KeySchedule.forwardSecret(basic, identity, bound, Secret.fromHex(X25519_SECRET));

        assertThat(keys.method())
                .isEqualTo(new MethodKeys(
                        EapMethod.AKA_PRIME,
                        basic.kEncr(),
                        basic.kAut(),
                        Secret.fromHex("d7630b719e663841a69bb2906e332ff0979ace8d976916f6f6a238410eccbedb"),
                        true));
        assertThat(keys.session().msk().reveal())
                .hasToString("c0d95c41c31f9a0f3010e955ab0d834d63a4fcd425665a254f5cf97f8bdc6f59"
                        + "9df202ac7746944091a76462eb041774d597930f554f329088e00034c3a493f8");
        assertThat(keys.session().emsk().reveal())
                .hasToString("23800c68c3f7bb87e21e02ae4793636e175d56e4663be3805d9459f6b5d2b602"
                        + "2b92714ac5a5f0d71c96541935e85ca4b494ff08e0888602b97dab83db0c7b67");
        for (MethodKeys stored : List.of(basic, keys.method())) {
            assertThat(MethodKeys.unpack(EapMethod.AKA_PRIME, stored.pack())).isEqualTo(stored);
        }
    }
}
