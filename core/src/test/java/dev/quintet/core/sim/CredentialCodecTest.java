package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.AMF;
import static dev.quintet.core.sim.Samples.DESCRIPTIONS;
import static dev.quintet.core.sim.Samples.RAND;
import static dev.quintet.core.sim.Samples.SQN;
import static dev.quintet.core.sim.Samples.credentials;
import static dev.quintet.core.sim.Samples.fields;
import static dev.quintet.core.sim.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialCodecTest {
    /** Databases and card files hold these bytes, so they may never change. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k=$K opc=$C                                          | 01 0210$K 0410$C
            k=$K opc=$C rotations=1,2,3,4,5 constants=$X,$X,$X,$X,$X | 01 0210$K 0410$C 0550$X$X$X$X$X 06050102030405
            k=$K opc=$C sresDerivation=2 wlanK=$X wlanOpc=$OP    | 01 0210$K 0410$C 070102 1110$X 1310$OP
            algorithm=tuak k=$K opc=$C$C keccakIterations=9      | 01 010102 0210$K 0420$C$C 0c0109
            algorithm=xor k=$K resLength=4 gsmAlgorithm=comp128v1 gsmK=$X | 01 010103 0210$K 080104 0d0104 0e10$X
            algorithm=comp128v2 k=$K                             | 01 010105 0210$K
            algorithm=comp128v3 k=$K                             | 01 010106 0210$K
            triplets=$X:01020304:0506070809101112                | 01 010107 0f001f 10$X 0401020304 080506070809101112
            quintets=$X:$OP:01020304:$K:$C                       | 01 010107 100049 10$X 10$OP 0401020304 10$K 10$C
            """)
    void keepsItsFormat(String description, String stored) {
        assertThat(credentials(description).encode().reveal())
                .isEqualTo(bytes(stored).reveal());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            02 0210$K 0410$C                 | the format is unknown to this version
            01 0210$K 0410$C 7f0100          | a field is unknown to this version
            01 01017f 0210$K                 | the algorithm is unknown to this version
            01 0210$K 0411$C                 | opc needs 17 bytes, but 16 remain
            01 0210$K 0210$K 0410$C          | k is damaged or repeated
            01 0200 0410$C                   | k is damaged or repeated
            01 0210$K 0410$C 08020404        | resLength is damaged or repeated
            01 0210$K 0410$C 0510$X          | constants is damaged or repeated
            01 0210$K 0410$C 06050102030480  | rotations is damaged or repeated
            01 010107 0f0003 000000          | entry 1 must be RAND:SRES:Kc
            """)
    void refusesWhatItDidNotWrite(String stored, String complaint) {
        assertThat(problem(Credentials.decode(bytes(stored)))).startsWith(complaint);
    }

    @Test
    void damagedBytesAreRefusedOrGiveCredentialsThatWork() {
        Random random = new Random(35208);
        List<Octets> sound = DESCRIPTIONS.stream()
                .map(text -> credentials(text).encode().reveal())
                .toList();
        int accepted = 0;
        for (int i = 0; i < 10_000; i++) {
            Octets stored = sound.get(random.nextInt(sound.size()));
            for (int blows = random.nextInt(3); blows >= 0 && !stored.isEmpty(); blows--) {
                stored = damage(stored, random);
            }
            Optional<Credentials> decoded =
                    Credentials.decode(new Secret(stored)).toOptional();
            if (decoded.isPresent()) {
                accepted++;
                use(decoded.get());
            }
        }
        assertThat(accepted).isBetween(500, 9_500);
    }

    private static Octets damage(Octets stored, Random random) {
        int at = random.nextInt(stored.size());
        Octets noise = Randomness.from(random).next(1 + random.nextInt(5));
        return switch (random.nextInt(6)) {
            case 0 -> stored.overwrite(at, noise.slice(0, 1));
            case 1 -> stored.overwrite(at, Octets.of(random.nextInt(21)));
            case 2 -> stored.slice(0, at);
            case 3 -> Octets.concat(stored.slice(0, at), stored.from(at + 1));
            case 4 -> Octets.concat(stored, Octets.of(random.nextInt(21), 1, random.nextInt(18)));
            default -> Octets.concat(stored, Octets.of(random.nextInt(21), noise.size()), noise);
        };
    }

    private static void use(Credentials credentials) {
        assertThat(Credentials.decode(credentials.encode())).isEqualTo(Parsed.ok(credentials));
        assertThat(Credentials.parse(credentials.fields())).isEqualTo(Parsed.ok(credentials));
        assertThat(credentials.wlan().orElse(credentials).triplets(1, Octets::zeros))
                .hasSize(1);
        credentials
                .aka()
                .ifPresent(aka -> assertThat(
                                aka.verify(RAND, aka.quintet(RAND, SQN, AMF).autn()))
                        .contains(SQN));
    }

    private static Secret bytes(String hex) {
        return Secret.fromHex(
                String.join("", fields("bytes=" + hex.replace(" ", "")).values()));
    }
}
