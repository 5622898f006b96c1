package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.server.TestSettings;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import java.util.Base64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** During a rolling upgrade, a conversation may begin on an old replica and end on a new one. */
class ReleasedSnapshotTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released-conversations.csv", maxCharsPerColumn = 10_000)
    void aStoredChallengeEndsInAnAccept(EapMethod method, String response, String msk, String snapshot) {
        EapState stored = Snapshot.restore(Octets.copyOf(Base64.getDecoder().decode(snapshot)))
                .orElseThrow()
                .state();
        assertThat(stored.method()).contains(method);
        Authenticator server =
                new Authenticator(TestSettings.options(), (each, kind, imsi) -> Nai.of("unused"), Randomness.secure());

        Authenticator.Step step = server.on(stored, new Event.Received(Octets.fromHex(response)));
        step = server.on(step.next(), new Event.Authorised());
        step = server.on(step.next(), new Event.Stored());
        assertThat(((Action.Accept) step.action()).msk()).isEqualTo(Secret.fromHex(msk));
    }
}
