package dev.quintet.peer.conformance;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Action;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GraderTest {
    private static final Map<String, Consumer<BreakableServer>> MUTANTS = Stream.of(
                    RadiusMutants.all(), MethodMutants.all())
            .flatMap(mutants -> mutants.entrySet().stream())
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    /** No peer can authenticate with a server that breaks one of these. */
    private static final Set<String> FATAL =
            Set.of("full.accept", "start.version-list", "rand.count", "rand.distinct", "challenge.network-name");

    private final BreakableServer server = new BreakableServer();

    static List<Case> cases() {
        return Case.all();
    }

    @Test
    void theUnbrokenServerPassesEveryCase() throws Exception {
        server.network.cardSqn = 0x16f3b3f70fc2L;
        assertThat(server.grade(cases()).results())
                .filteredOn(result -> result.grade() != Grade.PASS)
                .isEmpty();
    }

    @Test
    void everyCaseHasAMutantAndANameOfItsOwn() {
        assertThat(cases()).extracting(Case::name).doesNotHaveDuplicates();
        assertThat(cases().stream().map(GraderTest::rule).distinct())
                .containsExactlyInAnyOrderElementsOf(MUTANTS.keySet())
                .hasSizeGreaterThan(60);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aServerThatBreaksTheRuleIsCaught(Case subject) throws Exception {
        requireNonNull(MUTANTS.get(rule(subject)), "no mutant").accept(server);
        Case plain = named(subject.method().orElse(EapMethod.SIM).id() + ".full.accept");

        List<Report.Result> results = server.grade(List.of(subject, plain)).results();

        assertThat(results.get(0).grade())
                .as(results.get(0).toString())
                .isEqualTo(subject.level() == Case.Level.MUST ? Grade.FAIL : Grade.WARNING);
        assertThat(results.get(results.size() - 1).grade())
                .as("a plain authentication with %s", results)
                .isEqualTo(FATAL.contains(rule(subject)) ? Grade.FAIL : Grade.PASS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eap.methods           | sim       | aka.full.accept
            eap.methods           | aka       | sim.full.accept
            eap.methods           | aka-prime | aka.full.accept
            eap.result-indication | false     | sim.result.protected
            eap.checkcode         | false     | aka.checkcode.wrong
            pseudonyms.enabled    | false     | aka.pseudonym.recognised
            reauth.enabled        | false     | aka-prime.reauth.accept
            reauth.max-count      | 1         | sim.reauth.counter
            eap.request-identity  | false     |
            eap.triplets          | 2         |
            eap.kdfs              | 7,1       |
            """)
    void noLegalChoiceFails(String key, String value, @Nullable String unsupported) throws Exception {
        server.settings.put(key, value);
        List<Report.Result> results = server.grade(cases()).results();
        assertThat(results)
                .filteredOn(result -> result.grade() == Grade.FAIL || result.grade() == Grade.NOT_RUN)
                .isEmpty();
        Stream<String> missing = results.stream()
                .filter(result -> result.grade() == Grade.NOT_SUPPORTED)
                .map(result -> result.subject().name());
        if (unsupported == null) {
            assertThat(missing).isEmpty();
        } else {
            assertThat(missing).contains(unsupported);
        }
    }

    @Test
    void aMessageForTheUserMayComeBeforeTheVerdict() throws Exception {
        Deque<Action> verdict = new ArrayDeque<>();
        server.onAction = action -> {
            if (!(action instanceof Action.Accept)) {
                return verdict.isEmpty() ? action : verdict.pop();
            }
            verdict.push(action);
            return new Action.Send(EapPacket.request(99, EapPacket.NOTIFICATION, Octets.utf8("Welcome")), false);
        };
        assertThat(server.grade(List.of(named("aka.full.msk"), named("sim.reauth.accept")))
                        .results())
                .extracting(Report.Result::grade)
                .containsOnly(Grade.PASS);
    }

    @Test
    void aServerThatRefusesEveryoneEarnsNoPassForRefusing() throws Exception {
        requireNonNull(MUTANTS.get("full.accept")).accept(server);
        assertThat(server.grade(List.of(named("aka.error.wrong-mac"), named("radius.discard.truncated")))
                        .results())
                .extracting(Report.Result::grade)
                .containsOnly(Grade.NOT_RUN);
    }

    @Test
    void theSilenceOfADeadServerPassesNothing() throws Exception {
        server.onDatagram = datagram -> {
            if (datagram.u16(2) > datagram.size()) {
                server.onDatagram = later -> Octets.EMPTY;
            }
            return datagram;
        };
        Report report = server.grade(cases().stream()
                .dropWhile(subject -> !subject.name().endsWith("discard.truncated"))
                .toList());
        assertThat(report.lostServer()).isTrue();
        assertThat(report.results()).extracting(Report.Result::grade).containsOnly(Grade.NOT_RUN);
        assertThat(report.requests()).isLessThan(30);
    }

    @Test
    void aSilentServerIsNotGraded() {
        server.trusts = check -> false;
        assertThatThrownBy(() -> server.grade(cases())).isInstanceOf(Grader.NoAnswer.class);
    }

    @Test
    void aServerThatNeverDecidesGetsFewRequests() throws Exception {
        server.onAction = action -> MethodMutants.askIdentity(EapMethod.AKA, server.talk);
        Report report = server.grade(List.of(named("aka.full.accept")));
        assertThat(report.results().get(0).detail()).contains("has not decided after 12 rounds");
        assertThat(report.requests()).isLessThan(Port.MAX_REQUESTS + 3);
    }

    @Test
    void garbledRepliesAreGradedAndNeverThrown() throws Exception {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            BreakableServer garbling = new BreakableServer();
            garbling.beforeSigning = reply -> new RadiusPacket(
                    reply.code(),
                    reply.identifier(),
                    reply.authenticator(),
                    reply.attributes().stream()
                            .map(attribute -> random.nextInt(20) > 0
                                    ? attribute
                                    : new RadiusAttribute(attribute.type(), garble(attribute.value(), random)))
                            .toList());
            assertThat(garbling.grade(cases()).count(Grade.FAIL)).isPositive();
        }
    }

    @Test
    void theManualGivesEveryRuleWithItsLevelAndSource() throws IOException {
        Path manual = Stream.of("docs/conformance.md", "../docs/conformance.md")
                .map(Path::of)
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        List<String> rows = Files.readAllLines(manual);

        assertThat(cases())
                .allSatisfy(subject -> assertThat(rows)
                        .filteredOn(row -> row.startsWith("| `" + rule(subject) + "` | " + subject.level() + " | "))
                        .as(subject.name())
                        .singleElement()
                        .asString()
                        .containsPattern(Pattern.quote(subject.source()) + "[; ]")
                        .endsWith(" | " + subject.rule() + " |"));
    }

    private static Octets garble(Octets value, Random random) {
        int at = random.nextInt(value.size());
        return random.nextInt(4) == 0 ? value.slice(0, at) : value.overwrite(at, Octets.of(random.nextInt(16)));
    }

    private static String rule(Case subject) {
        return subject.method().isEmpty()
                ? subject.name()
                : subject.name().substring(subject.group().length() + 1);
    }

    private static Case named(String name) {
        return cases().stream()
                .filter(subject -> subject.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
