package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.Browser;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.InConsole;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The console's list, charts and ladder, in Chromium. */
class ConsoleHistoryIT extends InConsole {
    @Test
    void theListIsLiveAndFiltersAndTheChartsCount() {
        String imsi = lab.newSubscriber();
        open("authentications").type("[name=imsi]", imsi).awaitText(".table", "Nothing matches");

        new Phone(imsi, EapMethod.SIM).accepted(lab);
        assertThat(browser.awaitText("tbody tr", imsi)).contains("Accepted", "EAP-SIM full");
        new Phone(imsi, Milenage.withOp(Secret.fromHex(Cli.K), Secret.fromHex(Cli.OPC)), Sqn.ZERO, EapMethod.AKA)
                .authenticate(lab);
        assertThat(browser.awaitText("tbody tr:first-child", "Rejected")).contains("network-auth-rejected", "OP/OPc");

        browser.awaitCount(".plot path.accepted[d^=M], .plot path.failed[d^=M], .plot path.mean[d^=M]", 3);
        browser.tabTo(".plot").keys(Browser.LEFT).awaitText(".readout", "failed in 5 s");
        browser.type("[name=result]", "Accepted").awaitCount("tbody tr", 1);
        browser.open(browser.script("return location.href").asString()).awaitText("tbody tr", "Accepted");
        assertThat(browser.texts("tbody tr")).hasSize(1);

        open("authentications").press("Pause");
        String cause = browser.awaitText(".causes button span", "");
        browser.click(".causes button");
        Scratch.await(
                () -> "a filter by " + cause,
                () -> browser.script("return location.hash").asString().contains("cause=" + cause));
    }

    @Test
    void aRefusedChallengeHasAButtonThatDiagnosesAndFixesTheKeys() {
        Phone phone = new Phone(
                lab.newSubscriber(), Milenage.withOp(Phone.KEYS.k(), Phone.KEYS.opc()), Sqn.ZERO, EapMethod.AKA);
        phone.authenticate(lab);
        String id = new History(lab).authentication(phone.imsi, 1).path("id").asString();

        open("authentications/" + id).press("Diagnose the keys").awaitText(".verdict", "try again: 1 of");
        phone.authenticate(lab);
        browser.open(browser.script("return location.href").asString()).awaitText(".verdict", "try again: 2 of");
        phone.authenticate(lab);
        browser.awaitText(".verdict", "op-as-opc");
        browser.press("Store what was found").awaitText(".verdict", "Stored.");
        phone.accepted(lab);
    }

    @Test
    void theLadderOpensByKeyboardMasksKeysAndDownloads() throws IOException {
        String imsi = lab.newSubscriber();
        Phone phone = new Phone(imsi, EapMethod.AKA_PRIME);
        History history = new History(lab);
        // Accepts may be sampled out just after another test's load.
        AtomicInteger tries = new AtomicInteger();
        Scratch.await(() -> "a traced accept", () -> {
            phone.forgetReauth().accepted(lab);
            return history.authentication(imsi, tries.incrementAndGet())
                    .path("traced")
                    .asBoolean();
        });
        String id = history.authentication(imsi, tries.get()).path("id").asString();

        open("authentications?imsi=" + imsi).tabTo("tbody a").keys(Browser.ENTER);
        assertThat(browser.awaitText(".ladder", "EAP-Success"))
                .contains("Ask for a quintet")
                .doesNotContain("AT_RAND");
        browser.tabTo("summary:has(.core.leftwards)").keys(Browser.ENTER);
        assertThat(browser.awaitText(".ladder", "XRES")).contains("(masked)").doesNotContain("AT_RAND");
        assertThat(browser.press("Expand all").awaitText(".ladder", "AT_RAND"))
                .contains("AT_NEXT_PSEUDONYM", "Message-Authenticator");
        assertThat(browser.awaitText(".facts", "Identity in the keys")).contains("3gppnetwork.org");

        browser.press("Download pcapng");
        Path capture = browser.downloads.resolve(id + ".pcapng");
        Scratch.await(capture::toString, () -> Files.exists(capture) && Files.size(capture) > 0);
        assertThat(Files.readAllBytes(capture)).startsWith(0x0a, 0x0d, 0x0d, 0x0a);
    }

    @Test
    void anIdentityWithHtmlAndControlCharactersStaysText() {
        String markup = "<img src=x onerror=window.run=1><script>window.run=1</script>";
        String station = "console-" + Service.unusedImsi();
        String shown = markup + "\\x00\\x1b[31m\\x0d\\x0a\\xe2\\x80\\xae";
        Phone phone = new Phone(Service.unusedImsi(), EapMethod.AKA);
        String identity = markup + "\0\u001b[31m\r\n\u202e";
        try (RawNas nas = new RawNas(lab)) {
            List<RadiusAttribute> first = new ArrayList<>(RawNas.identity(identity));
            first.add(RadiusAttribute.of(RadiusAttribute.NAS_IDENTIFIER, identity));
            first.add(RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, station));
            RadiusPacket reply = nas.exchange(first);
            Supplicant peer = phone.supplicant();
            for (int round = 0; round < 5 && reply.code() == RadiusPacket.ACCESS_CHALLENGE; round++) {
                reply = nas.exchange(RawNas.answer(peer, reply));
            }
        }

        assertThat(open("authentications?station=" + station).awaitText("tbody tr", "Rejected"))
                .contains(shown);
        assertNothingRan();
        browser.click("tbody a").press("Expand all");
        assertThat(browser.awaitText(".facts", "Outer identity")).contains("Outer identity\n" + shown);
        assertThat(browser.awaitText(".ladder", "NAS-Identifier")).contains("Identity\n" + shown);
        assertNothingRan();
    }

    private static void assertNothingRan() {
        assertThat(browser.texts("main img, main script")).isEmpty();
        assertThat(browser.script("return 'run' in window").asBoolean()).isFalse();
    }

    @Test
    void thePolicyRefusesMarkupFromAString() {
        open("status").awaitText("h1", "Status");
        String attempt = "try { document.body.innerHTML = '<p>'; } catch (refusal) { return refusal.name; }";
        assertThat(browser.script(attempt).asString()).isEqualTo("TypeError");
        assertThat(browser.errors()).singleElement().asString().contains("TrustedHTML");
    }

    @Test
    void aScenarioIsInjectedJudgedAndCleared() {
        String imsi = lab.newSubscriber();
        open("scenarios").press("bad-autn").keys(imsi).clear("[name=times]").press("Inject");
        assertThat(browser.awaitText("tbody tr", imsi)).contains("bad-autn", "Until cleared");

        new Phone(imsi, EapMethod.AKA).authenticate(lab);
        browser.press(imsi).click("tr.linked a");
        assertThat(browser.awaitText(".notice", "Scenario bad-autn")).contains("which the standard allows");

        browser.press("Scenarios").click("[aria-label='Clear " + imsi + "']").awaitText(".toasts", "Cleared");
        assertThat(lab.call("GET", "/api/v1/scenarios/" + imsi, "").statusCode())
                .isEqualTo(404);
    }

    @Test
    void aWrongSecretShowsOnTheFrontPageAndUnderStatus() {
        try (RawNas nas = new RawNas(lab, "127.0.9.77", "not-the-secret")) {
            nas.send(nas.request(RawNas.identity("anybody")).encode());
        }
        open("authentications").awaitText(".notice", "Packets from 127.0.9.77 are dropped");
        assertThat(browser.press("All dropped packets").awaitText("tbody tr", "wrong-secret"))
                .contains("shared secret");
        assertThat(browser.awaitText("tbody tr", "gsup://")).contains("Up");
    }

    @Test
    void theThemeFollowsTheSystemUntilItIsSwitched() {
        String ink = "return getComputedStyle(document.body).color";
        open("status").prefer("light");
        String light = browser.script(ink).asString();
        browser.prefer("dark");
        assertThat(browser.script(ink).asString()).isNotEqualTo(light);

        browser.press("Switch theme");
        open("status").awaitText("h1", "Status");
        assertThat(browser.script(ink).asString()).isEqualTo(light);
    }
}
