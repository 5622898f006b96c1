package dev.quintet.core.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.security.GeneralSecurityException;
import java.util.Random;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HashTest {
    @ParameterizedTest
    @EnumSource(Hash.class)
    void hmacAgreesWithTheJdkForEveryKeySize(Hash hash) throws GeneralSecurityException {
        Randomness random = Randomness.from(new Random(2104));
        Mac mac = Mac.getInstance("Hmac" + hash);
        for (int size = 1; size <= 130; size++) {
            Octets key = random.next(size);
            Octets text = random.next(3 * size);
            mac.init(new SecretKeySpec(key.toArray(), "HMAC"));
            assertThat(hash.hmac(new Secret(key), text.slice(0, size), text.from(size)))
                    .isEqualTo(Octets.copyOf(mac.doFinal(text.toArray())));
        }
    }

    @Test
    void secureRandomnessNeverRepeatsAcrossItsRefills() {
        assertThat(Stream.generate(() -> Randomness.secure().next(24)).limit(2000))
                .doesNotHaveDuplicates();
        assertThat(Randomness.secure().next(10_000).split(16)).hasSize(625).doesNotHaveDuplicates();
    }
}
