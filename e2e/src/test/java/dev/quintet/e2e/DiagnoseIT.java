package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard.AkaAnswer;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Diagnosis;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Leg;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.RefusingHlr;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Verdict;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each finding with our peer, and what a diagnosis must never do. */
class DiagnoseIT {
    private static final Sqn CARD_SQN = new Sqn(0x0b604a81eca8L);
    private static final Randomness RANDOM = Randomness.from(new Random(16));

    /** A and B are the subscriber's, C and D those of the one before, E and F of the one after, X and Y nobody's. */
    private static final Map<String, String> KEYS = Stream.of("A", "B", "C", "D", "E", "F", "X", "Y")
            .collect(Collectors.toMap(name -> name, name -> RANDOM.next(16).hex()));

    private final Service lab = Service.sharedLab();
    private final History history = new History(lab);

    @ParameterizedTest(name = "{0}: {1} stored, {2} on the card")
    @CsvSource(delimiter = '|', textBlock = """
        AKA       | k=A opc=B                        | k=A opc=B                        | keys-match      | 1
        SIM       | k=A opc=B                        | k=A opc=B                        | keys-match      | 1
        AKA_PRIME | k=A opc=B                        | k=A op=B                         | op-as-opc       | 2
        SIM       | k=A opc=B                        | k=A op=B                         | op-as-opc       | 2
        AKA       | algorithm=tuak k=A opc=BX        | algorithm=tuak k=A op=BX         | op-as-opc       | 2
        AKA       | k=A op=B                         | k=A opc=B                        | opc-as-op       | 2
        SIM       | k=A op=B                         | k=A opc=B                        | opc-as-op       | 2
        AKA       | k=A opc=B                        | k=B opc=A                        | k-opc-swapped   | 3
        AKA_PRIME | k=A op=B                         | k=B op=A                         | k-opc-swapped   | 5
        AKA       | k=A opc=B                        | k=C opc=D                        | neighbour-keys  | 5
        SIM       | k=A opc=B                        | k=E opc=F                        | neighbour-keys  | 6
        AKA       | k=A opc=B                        | k=E opc=B                        | neighbour-keys  | 9
        AKA       | k=A opc=B                        | algorithm=xor k=A                | other-algorithm | 11
        SIM       | k=A opc=B                        | algorithm=comp128v1 k=A          | other-algorithm | 7
        SIM       | k=A opc=B                        | k=A opc=B sresDerivation=2       | other-algorithm | 10
        SIM       | k=A opc=B                        | k=A opc=B gsmAlgorithm=xor       | other-algorithm | 15
        SIM       | algorithm=comp128v1 k=A          | algorithm=comp128v3 k=A          | other-algorithm | 5
        SIM       | k=A opc=B gsmAlgorithm=comp128v2 | k=A opc=B                        | other-algorithm | 5
        """)
    void findsTheMistakeAndMovesNoSqnUntilItIsFixed(
            EapMethod method, String stored, String card, String finding, int probes) {
        Phone phone = phone(subscriber(lab, stored), card, CARD_SQN, method);
        JsonNode before = history.get("/subscribers/" + phone.imsi);
        Diagnosis diagnosis = Diagnosis.start(lab, phone.imsi);

        JsonNode result = diagnosis.finish(phone);

        assertThat(result.path("finding").asString()).as(result.toString()).isEqualTo(finding);
        assertThat(result.path("probes")).hasSize(probes);
        assertThat(result.path("cardSqn").asString(null))
                .isEqualTo(method == EapMethod.SIM ? null : CARD_SQN.toString());
        assertThat(result.hasNonNull("warning")).isEqualTo(finding.equals("neighbour-keys"));
        assertThat(history.get("/subscribers/" + phone.imsi)).isEqualTo(before);
        JsonNode last = history.authentication(phone.imsi, probes);
        assertThat(last.path("cause").asString()).isEqualTo("diagnosis");
        assertThat(last.path("explanation").asString()).contains("Probe " + probes + " of " + result.path("total"));
        assertThat(result + " " + last + lab.program().output()).doesNotContain(KEYS.values());

        if (result.path("fixable").asBoolean()) {
            assertThat(diagnosis.fix().path("fixed").asBoolean()).isTrue();
        }
        List<AkaAnswer> answers = answersOf(phone);
        phone.accepted(lab);
        assertThat(answers).noneMatch(AkaAnswer.OutOfSync.class::isInstance);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void keysThatFitNoReadingAreWrongAndCannotBeFixed(EapMethod method) {
        Phone phone = phone(subscriber(lab, "k=A op=B"), "k=X opc=Y", CARD_SQN, method);
        Diagnosis diagnosis = Diagnosis.start(lab, phone.imsi);

        JsonNode result = diagnosis.finish(phone);

        assertThat(result.path("finding").asString()).isEqualTo("wrong-key");
        assertThat(result.path("tried")).isEqualTo(result.path("total"));
        assertThat(lab.call("POST", diagnosis.path() + "/fix", "").statusCode()).isEqualTo(409);
    }

    @Test
    void a2gKeyUnderEapAkaIsNotCalledWrong() {
        Phone phone = phone(subscriber(lab, "algorithm=comp128v1 k=A"), "k=A opc=B", CARD_SQN, EapMethod.AKA);

        JsonNode result = Diagnosis.start(lab, phone.imsi).finish(phone);

        assertThat(result.path("state").asString()).isEqualTo("failed");
        assertThat(result.path("explanation").asString()).contains("has a 2G key alone");
    }

    @Test
    void anOpcThatWasAddedWithTheFlagForOpIsFound() {
        Phone phone = new Phone(Service.unusedImsi(), EapMethod.AKA);
        Cli.run("subscribers", "add", "--data", lab.data, "--imsi", phone.imsi, "--k", Cli.K, "--op", Cli.OPC)
                .expect(0);

        assertThat(Diagnosis.start(lab, phone.imsi)
                        .finish(phone)
                        .path("finding")
                        .asString())
                .isEqualTo("opc-as-op");
    }

    @Test
    void aFreshCardTakesNoProbeAsFresh() {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), "k=A opc=B", Sqn.ZERO, EapMethod.AKA);
        List<AkaAnswer> answers = answersOf(phone);

        JsonNode result = Diagnosis.start(lab, phone.imsi).finish(phone);

        assertThat(answers).singleElement().isInstanceOf(AkaAnswer.OutOfSync.class);
        assertThat(result.path("cardSqn").asString()).isEqualTo("000000000000");
    }

    @ParameterizedTest
    @CsvSource({"k=A op=B, op-as-opc", "algorithm=xor k=A, other-algorithm"})
    void aCardThatTakesAnySqnIsFoundAndNotAccepted(String card, String finding) {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), card, CARD_SQN, EapMethod.AKA_PRIME);
        AkaAlgorithm keys = credentials(card).aka().orElseThrow();
        alterAnswers(
                phone,
                (rand, answer) -> answer instanceof AkaAnswer.OutOfSync
                        ? new AkaAnswer.Accepted(
                                keys.run(rand).res(), keys.run(rand).keys())
                        : answer);

        JsonNode result = Diagnosis.start(lab, phone.imsi).finish(phone);

        assertThat(result.path("finding").asString()).as(result.toString()).isEqualTo(finding);
        assertThat(result.hasNonNull("cardSqn")).isFalse();
        assertThat(result.path("fixable").asBoolean()).as("only RES proves it").isEqualTo(finding.equals("op-as-opc"));
    }

    @ParameterizedTest
    @CsvSource({"k=B opc=A, k-opc-swapped", "k=X opc=Y, wrong-key"})
    void aCardThatChecksSqnBeforeTheMacDoesNotPassForTheRightOne(String card, String finding) {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), card, CARD_SQN, EapMethod.AKA);
        AkaAlgorithm keys = credentials(card).aka().orElseThrow();
        alterAnswers(phone, (rand, answer) -> new AkaAnswer.OutOfSync(keys.auts(rand, CARD_SQN)));

        assertThat(Diagnosis.start(lab, phone.imsi)
                        .finish(phone)
                        .path("finding")
                        .asString())
                .isEqualTo(finding);
    }

    @Test
    void anAutsThatAnyoneCouldSendStoresNothing() {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), "k=B opc=A", CARD_SQN, EapMethod.AKA);
        AkaAlgorithm stranger = credentials("k=X opc=Y").aka().orElseThrow();
        alterAnswers(
                phone,
                (rand, answer) -> answer instanceof AkaAnswer.OutOfSync
                        ? new AkaAnswer.OutOfSync(stranger.auts(rand, CARD_SQN))
                        : answer);
        Diagnosis diagnosis = Diagnosis.start(lab, phone.imsi);

        assertThat(diagnosis.finish(phone).path("finding").asString()).isEqualTo("k-opc-swapped");
        assertThat(lab.call("POST", diagnosis.path() + "/fix", "").statusCode()).isEqualTo(409);
    }

    @Test
    void theXorProbeLeavesNoTraceAndCanBeLeftOut() {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), "k=X opc=Y", CARD_SQN, EapMethod.AKA);
        List<Rand> rands = new ArrayList<>();
        phone.onRand = rands::add;

        JsonNode with = Diagnosis.start(lab, phone.imsi).finish(phone);
        int all = with.path("total").asInt();
        assertThat(with.path("exposesKey").asBoolean()).isTrue();
        assertThat(history.authentication(phone.imsi, all).toString())
                .contains("algorithm xor", "are not kept")
                .doesNotContain(rands.get(all - 1).bytes().hex());

        JsonNode without = Diagnosis.start(lab, phone.imsi, "\"xor\": false").finish(phone);
        assertThat(without.path("exposesKey").asBoolean()).isFalse();
        assertThat(without.path("total").asInt()).isEqualTo(all - 1);
        assertThat(without.path("explanation").asString()).contains("--xor");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aPhoneWithTemporaryIdentitiesIsProbedAndOthersAreLeftAlone(EapMethod method) {
        Phone phone = new Phone(lab.newSubscriber(), method);
        Phone other = new Phone(lab.newSubscriber(), method);
        phone.accepted(lab);
        Diagnosis diagnosis = Diagnosis.start(lab, phone.imsi);

        other.accepted(lab);
        assertThat(diagnosis.finish(phone).path("finding").asString()).isEqualTo("keys-match");
        assertThat(history.authentication(phone.imsi, 2).path("trace").toString())
                .contains("counts as unknown", "The pseudonym belongs to")
                .doesNotContain("AT_NEXT_");
        phone.accepted(lab);
    }

    @Test
    void theRightAnswerIsNotAcceptedEvenIfTheDiagnosisEndsMeanwhile() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.SIM);
        Diagnosis diagnosis = Diagnosis.start(lab, phone.imsi);
        try (RawNas nas = new RawNas(lab)) {
            Leg leg = new Leg(phone, nas);
            leg.send(lab);
            leg.send(lab);
            assertThat(lab.call("DELETE", diagnosis.path(), "").statusCode()).isEqualTo(204);
            for (int round = 0; leg.goesOn() && round < 5; round++) {
                leg.send(lab);
            }
            assertThat(leg.next()).isInstanceOf(Relay.End.class).isNotEqualTo(new Relay.End(new Verdict.Accepted()));
        }
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("The card accepted it");
        phone.accepted(lab);
    }

    @Test
    void newKeysEndTheDiagnosisAndVoidItsFinding() {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), "k=A op=B", CARD_SQN, EapMethod.AKA);
        Diagnosis finished = Diagnosis.start(lab, phone.imsi);
        finished.finish(phone);
        lab.call("PATCH", "/api/v1/subscribers/" + phone.imsi, json(fields("k=X opc=Y")));
        assertThat(lab.call("POST", finished.path() + "/fix", "").body()).contains("have changed");

        Diagnosis running = Diagnosis.start(lab, phone.imsi);
        lab.call("PATCH", "/api/v1/subscribers/" + phone.imsi, json(fields("k=A op=B")));
        assertThat(running.finish(phone).path("state").asString()).isEqualTo("failed");
        phone.accepted(lab);
    }

    @Test
    void theFailureNamesTheCommandWhichReportsAndThenFixes() {
        Phone phone = phone(subscriber(lab, "k=A opc=B"), "k=C opc=D", CARD_SQN, EapMethod.AKA);
        phone.authenticate(lab);
        assertThat(history.authentication(phone.imsi, 1).path("explanation").asString())
                .contains("'quintet diagnose " + phone.imsi + "'");
        phone(phone.imsi, "k=C opc=D", CARD_SQN, EapMethod.SIM).authenticate(lab);
        assertThat(history.authentication(phone.imsi, 2).path("explanation").asString())
                .contains("'quintet diagnose " + phone.imsi + "'");

        Program report = command(phone.imsi, "--json");
        for (int probe = 1; probe <= 5; probe++) {
            report.awaitOutput("let the phone try again: " + probe + " of 11");
            phone.authenticate(lab);
        }
        assertThat(report.finish().expect(1).json().path("finding").asString()).isEqualTo("neighbour-keys");

        Program fix = command(phone.imsi, "--fix").awaitOutput("1 of 11");
        phone.authenticate(lab);
        assertThat(fix.finish().expect(0).out()).contains("neighbour-keys", "Stored.", "now share a key");
        phone.accepted(lab);
    }

    @Test
    void theTimeOutAndASignalEachLetTheSubscriberInAgain() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        assertThat(command(phone.imsi, "--timeout", 1).finish().expect(3).err()).contains("answered no probe");
        phone.accepted(lab);

        command(phone.imsi).awaitOutput("1 of").close();
        phone.accepted(lab);
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() {
        String body = "{\"imsi\": \"" + Service.unusedImsi() + "\"";
        assertThat(lab.call("POST", "/api/v1/diagnoses", body + "}", "Bearer wrong")
                        .statusCode())
                .isEqualTo(401);
        assertThat(lab.call("POST", "/api/v1/diagnoses", body + "}").body()).contains("404", "no subscriber");
        assertThat(lab.call("POST", "/api/v1/diagnoses", body + ", \"timeout\": 0}")
                        .body())
                .contains("timeout must be a number from 1 to 3600");
        assertThat(lab.call("GET", "/api/v1/diagnoses/last", "").statusCode()).isEqualTo(400);
    }

    @Test
    void theOpenApiDescriptionHasEveryField() {
        JsonNode shown =
                Diagnosis.start(lab, lab.newSubscriber(), "\"timeout\": 1").show();
        assertThat(history.get("/openapi.json")
                        .at("/components/responses/Diagnosis/content/application~1json/schema/properties")
                        .propertyNames())
                .containsExactlyInAnyOrderElementsOf(shown.propertyNames());
    }

    @Test
    void anHlrInAnotherProcessProbesOverSwxAndAnOutsideOneCannot() throws IOException {
        int port = Scratch.port();
        try (RefusingHlr outside = new RefusingHlr();
                Service hlr = Service.start("hlr", "--diameter-port", port);
                Service server = Service.startWith(
                        Map.of("QUINTET_API_TOKEN", hlr.token()),
                        "server",
                        "--quintet.hlr.api-url=" + hlr.api(),
                        "--quintet.vectors.url=diameter://127.0.0.1:" + port,
                        "--quintet.vectors.routes.outside.prefixes=00177",
                        "--quintet.vectors.routes.outside.url=" + outside.url())) {
            server.program().awaitOutput("Connected to the Diameter peer").awaitOutput("Connected to the HLR");
            for (EapMethod method : List.of(EapMethod.SIM, EapMethod.AKA_PRIME)) {
                Phone phone = phone(subscriber(hlr, "k=A opc=B"), "k=A op=B", CARD_SQN, method);
                Diagnosis diagnosis = Diagnosis.start(server, phone.imsi);
                assertThat(diagnosis.finish(phone).path("finding").asString()).isEqualTo("op-as-opc");
                diagnosis.fix();
                phone.accepted(server);
            }

            add(hlr, "001770000000001", "k=A opc=B");
            HttpResponse<String> refused = server.call("POST", "/api/v1/diagnoses", "{\"imsi\": \"001770000000001\"}");
            assertThat(refused.statusCode()).isEqualTo(409);
            assertThat(refused.body()).contains("cannot be diagnosed", "outside HLR, " + outside.url());
        }
    }

    private Program command(Object... arguments) {
        return Cli.start(Map.of(), "diagnose", "--data", lab.data, List.of(arguments));
    }

    /** Adds it between two neighbours. */
    private static String subscriber(Service hlr, String keys) {
        add(hlr, Service.unusedImsi(), "k=C opc=D");
        String imsi = Service.unusedImsi();
        add(hlr, imsi, keys);
        add(hlr, Service.unusedImsi(), "k=E opc=F");
        return imsi;
    }

    private static void add(Service hlr, String imsi, String keys) {
        HttpResponse<String> reply = hlr.call("POST", "/api/v1/subscribers", json(fields(keys + " imsi=" + imsi)));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
    }

    private static Phone phone(String imsi, String card, Sqn sqn, EapMethod method) {
        return new Phone(imsi, credentials(card), sqn, method);
    }

    private static List<AkaAnswer> answersOf(Phone phone) {
        List<AkaAnswer> answers = new ArrayList<>();
        phone.cardFault = answer -> {
            answers.add(answer);
            return answer;
        };
        return answers;
    }

    private static void alterAnswers(Phone phone, BiFunction<Rand, AkaAnswer, AkaAnswer> change) {
        AtomicReference<Rand> rand = new AtomicReference<>(new Rand(Octets.zeros(Rand.SIZE)));
        phone.onRand = rand::set;
        phone.cardFault = answer -> change.apply(rand.get(), answer);
    }

    private static Credentials credentials(String keys) {
        return Credentials.parse(fields(keys)).orThrow(IllegalArgumentException::new);
    }

    /** From such as {@code k=A opc=B}, where each capital stands for one of {@link #KEYS}. */
    private static Map<String, String> fields(String keys) {
        Map<String, String> fields = new HashMap<>();
        for (String pair : keys.split(" ", -1)) {
            String[] parts = pair.split("=", 2);
            fields.put(
                    parts[0],
                    parts[1].chars()
                            .mapToObj(Character::toString)
                            .map(letter -> KEYS.getOrDefault(letter, letter))
                            .collect(Collectors.joining()));
        }
        return fields;
    }

    private static String json(Map<String, String> fields) {
        return JsonMapper.shared().writeValueAsString(fields);
    }
}
