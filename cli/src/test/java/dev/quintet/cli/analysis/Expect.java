package dev.quintet.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.core.sim.Credentials;
import java.util.Optional;

/** Analyses, and what must be true of them. */
final class Expect {
    static final Secrets ALL = new Secrets(
            Optional.of(Recording.SECRET), SubscriberKeys.single(Credentials.of(Bench.KEYS), Optional.empty()));

    private Expect() {}

    static Analysis withKeys(CapturedConversation conversation) {
        return new Analyser(ALL).analyse(conversation);
    }

    static Analysis withKeys(Recording recording) {
        return withKeys(recording.captured());
    }

    static Analysis withoutKeys(Recording recording) {
        return new Analyser(Secrets.NONE).analyse(recording.captured());
    }

    /** Exactly one finding, whose sentence has these parts and no key. */
    static void only(Analysis analysis, String code, String... parts) {
        assertThat(analysis.findings())
                .as("%s, with the notes %s", analysis.findings(), analysis.notes())
                .extracting(finding -> finding.code().id())
                .containsExactly(code);
        assertThat(analysis.findings().get(0).sentence()).contains(parts).doesNotContainPattern("\\p{XDigit}{20}");
    }

    /** No finding, and notes that have these parts; without parts, no note either. */
    static void none(Analysis analysis, String... parts) {
        assertThat(analysis.findings()).isEmpty();
        if (parts.length == 0) {
            assertThat(analysis.notes()).isEmpty();
        } else {
            assertThat(String.join("\n", analysis.notes())).contains(parts);
        }
    }
}
