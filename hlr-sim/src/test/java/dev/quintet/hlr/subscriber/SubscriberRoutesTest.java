package dev.quintet.hlr.subscriber;

import static dev.quintet.hlr.TestHlr.KEYS;
import static dev.quintet.hlr.TestHlr.SUBSCRIBERS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.TestHlr;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class SubscriberRoutesTest {
    private static final String K = KEYS.k().reveal().hex();
    private static final String OPC = KEYS.opc().reveal().hex();

    @Test
    void anUpdateChangesWhatItNamesAndKeepsTheRest() {
        Imsi imsi = TestHlr.add(Map.of("iccid", "8988211000000000001F", "label", "Bänk '; --", "indLength", 3));

        JsonNode changed = TestHlr.update(imsi, Map.of("msisdn", "+15550100", "resLength", 4, "amf", "9001"));
        assertThat(changed).isEqualTo(TestHlr.show(imsi));
        assertThat(Stream.of("iccid", "label", "indLength", "msisdn", "resLength", "amf")
                        .map(name -> changed.path(name).asString()))
                .containsExactly("8988211000000000001", "Bänk '; --", "3", "15550100", "4", "9001");

        JsonNode cleared =
                TestHlr.update(imsi, "{\"iccid\": null, \"label\": \"\", \"indLength\": null, \"resLength\": null}");
        assertThat(cleared.toString())
                .contains("\"iccid\":null", "\"label\":null", "\"indLength\":5", "\"resLength\":8", "15550100");
    }

    static Stream<Map<String, Object>> badFields() {
        return Stream.of(
                Map.of("k", K + "00"),
                Map.of("k", 5),
                Map.of("opc", "z" + OPC.substring(1)),
                Map.of("algorithm", "rot13"),
                Map.of("resLength", 9),
                Map.of("amf", "80"),
                Map.of("sqn", "1000000000000"),
                Map.of("sqn", 32),
                Map.of("indLength", 11),
                Map.of("iccid", "8.98821E+18"),
                Map.of("msisdn", "1234567890123456"),
                Map.of("label", "a\033[2Jb"),
                Map.of("label", "a\0"),
                Map.of("label", "x".repeat(201)),
                Map.of("barred", "true"),
                Map.of("non3gppAccess", 0));
    }

    @ParameterizedTest
    @MethodSource("badFields")
    void aBadFieldIsNamedAndNothingChanges(Map<String, Object> bad) {
        Imsi existing = TestHlr.add(Map.of());
        Imsi absent = TestHlr.unusedImsi();
        JsonNode before = TestHlr.show(existing);
        Map<String, Object> change = new HashMap<>(Map.of("msisdn", "1", "amf", "0000"));
        change.putAll(bad);

        for (TestHlr.Reply reply : List.of(
                TestHlr.call("PATCH", SUBSCRIBERS + "/" + existing, change),
                TestHlr.call("POST", SUBSCRIBERS, TestHlr.describe(absent, bad)))) {
            assertThat(reply.expect(400).json().path("detail").asString())
                    .startsWith(bad.keySet().iterator().next() + " ")
                    .doesNotContain(K, OPC.substring(1));
        }
        assertThat(TestHlr.show(existing)).isEqualTo(before);
        TestHlr.call("GET", SUBSCRIBERS + "/" + absent, "").expect(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST   |                   | {                            | 400 | not valid JSON
            POST   |                   | []                           | 400 | must be a JSON object
            POST   |                   | {"sqn": "1", "sqn": "2"}     | 400 | repeats a field
            POST   |                   | {}                           | 400 | imsi is missing
            POST   |                   | {"imsi": "001019"}           | 400 | k is missing
            PATCH  | /001019           | {"imsi": "001018"}           | 400 | no fields but
            PATCH  | /001019           | {"barred": true}             | 404 | no subscriber 001019
            DELETE | /001019           | ''                           | 404 | no subscriber 001019
            GET    | /12345            | ''                           | 400 | imsi must be
            GET    | ?limit=1001       | ''                           | 400 | limit must be
            GET    | ?after=x          | ''                           | 400 | after must be
            GET    | ?search=a%00b     | ''                           | 400 | search must be
            GET    | ?barred=perhaps   | ''                           | 400 | barred
            """)
    void aBadRequestGetsAProblem(String method, String path, String body, int status, String detail) {
        assertThat(TestHlr.call(method, SUBSCRIBERS + Objects.toString(path, ""), body)
                        .expect(status)
                        .json()
                        .path("detail")
                        .asString())
                .contains(detail);
    }

    @Test
    void aBodyPastTheLimitIsRefused() {
        TestHlr.call("POST", SUBSCRIBERS, " ".repeat(128 * 1024 + 1)).expect(413);
    }

    @Test
    void aRangeIsAddedWholeOrNotAtAll() {
        Imsi first = TestHlr.unusedImsi();
        Imsi taken = first.plus(2500).orElseThrow();
        add(taken, Map.of()).expect(201);

        add(taken, Map.of()).expect(409);
        add(first, Map.of("count", 2501)).expect(409);
        add(first, Map.of("count", 1_000_001)).expect(400);
        add(first, Map.of("count", 2, "msisdn", "1")).expect(400);
        add(new Imsi("999999"), Map.of("count", 2)).expect(400);
        TestHlr.call("GET", SUBSCRIBERS + "/" + first, "").expect(404);

        add(first, Map.of("count", 2500, "label", "a paged range")).expect(201);
        List<String> listed = new ArrayList<>();
        String after = "";
        for (int size : List.of(1000, 1000, 500)) {
            JsonNode page = list("search=paged&limit=1000" + after);
            assertThat(imsis(page)).hasSize(size);
            assertThat(page.path("next").isNull()).isEqualTo(size == 500);
            listed.addAll(imsis(page));
            after = "&after=" + page.path("next").asString("");
        }
        assertThat(listed).isSorted().doesNotHaveDuplicates().startsWith(first.digits());
    }

    @Test
    void aSearchTakesItsTextLiterally() {
        Imsi wanted =
                TestHlr.add(Map.of("label", "Öl 100%_Sure!", "iccid", "8977700000000000001", "msisdn", "47770001"));
        Imsi other = TestHlr.add(Map.of("label", "100 is sure", "barred", true));

        for (String text : List.of(wanted.digits().substring(0, 14), "89777", "+4777", "100%", "_sURE!", "Öl")) {
            assertThat(imsis(list("search=" + URLEncoder.encode(text, UTF_8))))
                    .as(text)
                    .containsExactly(wanted.digits());
        }
        assertThat(imsis(list("search=sure&barred=true"))).containsExactly(other.digits());
    }

    @Test
    void neitherAReplyNorTheRowHoldsAKey() {
        String wlanK = "000102030405060708090a0b0c0d0e0f";
        Imsi imsi = TestHlr.add(Map.of("wlanK", wlanK, "wlanOpc", OPC, "gsmAlgorithm", "comp128v1"));

        assertThat(List.of(
                        TestHlr.show(imsi).toString(),
                        TestHlr.sql()
                                .queryForObject(
                                        "SELECT s::text FROM hlr.subscriber s WHERE imsi = ?",
                                        String.class,
                                        imsi.digits())))
                .allSatisfy(text -> assertThat(text).contains(imsi.digits()).doesNotContain(K, OPC, wlanK));
    }

    @Test
    void theOpenApiDescriptionMatchesTheFieldsAndItsReferencesResolve() {
        JsonNode api =
                TestHlr.call("GET", "/api/v1/openapi.json", "").expect(200).json();
        JsonNode schemas = api.at("/components/schemas");
        String accepted = TestHlr.call("PATCH", SUBSCRIBERS + "/001019", "[]")
                .json()
                .path("detail")
                .asString();

        assertThat(api.path("paths").path(SUBSCRIBERS + "/{imsi}").propertyNames())
                .contains("get", "patch", "delete");
        assertThat(schemas.at("/Subscriber/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(
                        TestHlr.show(TestHlr.add(Map.of())).propertyNames());
        assertThat(schemas.at("/SubscriberFields/properties").propertyNames())
                .containsExactlyInAnyOrder(
                        accepted.replaceAll(".* but |\\.$", "").split(", ", -1));
        assertThat(api.findValuesAsString("$ref"))
                .isNotEmpty()
                .allMatch(reference -> api.at(reference.substring(1)).isObject());
    }

    private static TestHlr.Reply add(Imsi imsi, Map<String, ?> fields) {
        return TestHlr.call("POST", SUBSCRIBERS, TestHlr.describe(imsi, fields));
    }

    private static JsonNode list(String query) {
        return TestHlr.call("GET", SUBSCRIBERS + "?" + query, "").expect(200).json();
    }

    private static List<String> imsis(JsonNode page) {
        return page.path("items").findValuesAsString("imsi");
    }
}
