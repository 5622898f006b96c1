package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.card.CardCommand;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each application of a card file, against our server and against hostapd. */
class CardPathsIT {
    private static final String WLAN_KEY = "000102030405060708090a0b0c0d0e0f";
    private static final List<String> WLAN_FLAGS = List.of("--wlan-k", WLAN_KEY, "--wlan-opc", Cli.OPC);

    private final Service lab = Service.sharedLab();

    static Path card(String imsi, Object... flags) {
        Path file = Scratch.folder().resolve("test.card");
        CardPaths.run(new CardCommand(), "create", file, Cli.keys(imsi), List.of(flags))
                .expect(0);
        return file;
    }

    @Test
    void everyPathPassesAgainstOurServer() {
        CardPaths.ALL.forEach(path -> CardPaths.fullFastAndByPseudonym(
                lab.radius(), path, "--card", card(lab.newSubscriber(), "--pin", "4321"), "--pin", "4321"));
    }

    @ParameterizedTest
    @CsvSource({"0, draft", "1, published"})
    void everyPathPassesAgainstHostapd(int resultIndication, String edition) {
        try (Hostapd hostapd = new Hostapd(lab, "eap_sim_aka_result_ind=" + resultIndication)) {
            CardPaths.ALL.forEach(path -> CardPaths.fullFastAndByPseudonym(
                    hostapd.radius(), path, "--card", card(lab.newSubscriber(), "--eap-edition", edition)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wlan-sim sim", "uicc-eap sim", "uicc-eap aka", "uicc-eap sim,aka-prime"})
    void anAnonymousOuterIdentityAndAResynchronisationWork(String path) {
        JsonNode report = CardPaths.peer(
                        lab.radius(),
                        path,
                        Cli.keys(lab.newSubscriber()),
                        "--sqn",
                        "16f3b3f70fc2",
                        "--anonymous-identity",
                        "anonymous@example.org")
                .expect(0)
                .json()
                .path("items")
                .get(0);
        assertThat(report.path("resynchronised").asBoolean()).isEqualTo(path.contains("aka"));
    }

    @Test
    void withAnIndependentKeyEachDomainRefusesTheOthersVectors() {
        try (Service cellular = Service.start("lab", "--quintet.hlr.domain=cellular")) {
            for (String path : CardPaths.ALL) {
                String imsi = Service.unusedImsi();
                String body =
                        "{\"imsi\": \"%s\", \"k\": \"%s\", \"opc\": \"%s\", \"wlanK\": \"%s\", \"wlanOpc\": \"%s\"}"
                                .formatted(imsi, Cli.K, Cli.OPC, WLAN_KEY, Cli.OPC);
                Stream.of(lab, cellular)
                        .forEach(network -> assertThat(network.call("POST", "/api/v1/subscribers", body)
                                        .statusCode())
                                .isEqualTo(201));
                boolean wlanApplication = !path.matches("u?sim .*");
                CardPaths.peer((wlanApplication ? lab : cellular).radius(), path, Cli.keys(imsi), WLAN_FLAGS)
                        .expect(0);
                assertThat(CardPaths.peer((wlanApplication ? cellular : lab).radius(), path, Cli.keys(imsi), WLAN_FLAGS)
                                .expect(1)
                                .out())
                        .contains("the card and the HLR differ");
            }
        }
    }

    @Test
    void flagsThatCannotApplyAreRefused() {
        List<String> keys = Cli.keys(Service.unusedImsi());
        assertThat(CardPaths.peer(lab.radius(), "wlan-sim aka", keys).expect(2).err())
                .contains("only run --method sim");
        assertThat(CardPaths.peer(lab.radius(), "uicc-eap aka", keys, "--conservative")
                        .expect(2)
                        .err())
                .contains("the card decides");
        assertThat(CardPaths.peer(lab.radius(), "usim aka", keys, "--reader", 0)
                        .expect(2)
                        .err())
                .contains("Give one of");
    }

    @Test
    void aCheckSaysWhenTheOtherReadingFits() {
        Path card = card("001010000000001", "--sqn", "0b604a81eca8");
        String before = Scratch.unchecked(() -> Files.readString(card));
        List<Object> check = List.of("check", "--card", card, "--k", Cli.K);
        assertThat(CardPaths.run(new CardCommand(), check, "--opc", Cli.OPC)
                        .expect(0)
                        .out())
                .contains("keys match", "0b604a81eca8");
        assertThat(CardPaths.run(new CardCommand(), check, "--op", Cli.OPC)
                        .expect(1)
                        .out())
                .contains("do not match", "with --opc");
        assertThat(CardPaths.run(new CardCommand(), check, "--via", "sim", "--opc", "cdc202d5123e20f62b6d676ac72cb318")
                        .expect(1)
                        .out())
                .contains("with --op.");
        assertThat(CardPaths.run(new CardCommand(), check, "--opc", Cli.K)
                        .expect(1)
                        .out())
                .doesNotContain("would", "SQN");
        assertThat(card).hasContent(before);
    }
}
