package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.e2e.rig.Browser;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.InConsole;
import dev.quintet.e2e.rig.MockNas;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.RawNas;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.RadiusPacket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The console's pages that change the lab, in Chromium. */
class ConsoleSetupIT extends InConsole {
    private static final String OTHER_K = "000102030405060708090a0b0c0d0e0f";

    @Test
    void aSubscriberIsAddedFoundBarredAndRemoved() {
        String imsi = Service.unusedImsi();
        String label = "<b>Zoë's phone</b> " + imsi;
        open("subscribers").press("Add").keys(imsi).type("[name=k]", "12").type("[name=operatorKey]", Cli.OPC);
        browser.type("[name=label]", label + Browser.ENTER).awaitText("dialog .notice", "hex digits");
        browser.clear("[name=k]").type("[name=k]", Cli.K + Browser.ENTER).awaitText(".facts", label);
        assertThat(browser.texts("body").get(0)).doesNotContain(Cli.K, Cli.OPC);
        Phone phone = new Phone(imsi, EapMethod.AKA);
        phone.accepted(lab);

        browser.press("Edit").type("[name=msisdn]", "15551234" + Browser.ENTER).awaitText(".facts", "15551234");
        browser.press("Change keys").type("[name=amf]", "9000" + Browser.ENTER).awaitText(".facts", "9000");
        browser.press("Subscribers").type("[name=search]", "</b> " + imsi).awaitCount("tbody tr", 1);
        assertThat(browser.tabTo("[aria-label='Bar " + imsi + "']")
                        .keys(Browser.ENTER)
                        .awaitText("tbody tr", "Barred"))
                .contains(label);
        assertThat(phone.forgetReauth().authenticate(lab).verdict()).isNotEqualTo(new Verdict.Accepted());
        // The row was drawn anew, and has kept the focus.
        browser.keys(Browser.ENTER).awaitText("tbody tr", "Active");

        browser.press(imsi).press("Remove").keys(Browser.ESCAPE).awaitCount("dialog", 0);
        assertThat(status(imsi)).isEqualTo(200);
        browser.press("Remove").press("Remove").awaitText(".toasts", "Removed");
        assertThat(status(imsi)).isEqualTo(404);
    }

    @Test
    void aKeyFileIsPreviewedBeforeItIsImported() {
        String imsi = Service.unusedImsi();
        open("subscribers").press("Import").type("[name=file]", keyFile(imsi, "12"));
        browser.awaitText(".notice", "ine 2");

        browser.type("[name=file]", keyFile(imsi, OTHER_K));
        assertThat(browser.awaitText(".card", "Preview: 1 of 1"))
                .contains(imsi, "<i>card</i>")
                .doesNotContain(OTHER_K);
        assertThat(status(imsi)).isEqualTo(404);
        browser.press("Import 1 subscriber").awaitText(".notice", "Imported: 1 new");

        browser.type("[name=file]", keyFile(imsi, Cli.K)).awaitText(".notice", "Stored keys differ");
        assertThat(browser.texts(".primary")).isEmpty();
        browser.click("[name=replace]")
                .press("Preview")
                .press("Import 1 subscriber")
                .awaitText(".notice", "1 changed");
        new Phone(imsi, EapMethod.AKA).accepted(lab);
    }

    @Test
    void aRefusedTableIsSettledInThePagesOwnWordsAndExportedAgain() {
        String imsi = Service.unusedImsi();
        Path table = Scratch.file(
                "table.csv", "Card,Operator,Secret,Counter\n" + String.join(",", imsi, Cli.OPC, Cli.K, "4200"));
        open("subscribers").press("Import").type("[name=file]", table);
        assertThat(browser.awaitText(".notice", "Under Options"))
                .contains("Columns")
                .doesNotContain("--");

        browser.click("summary")
                .type("[name=columns]", "imsi,opc,k,sqn")
                .press("Preview")
                .awaitText(".notice", "SQN base");
        browser.click("[name=sqnBase] [value='10']").press("Preview");
        assertThat(browser.awaitText(".card", "Preview: 1 of 1"))
                .contains("column 4 as sqn in decimal", "000000001068");
        browser.press("Import 1 subscriber").awaitText(".notice", "Imported: 1 new");
        new Phone(imsi, EapMethod.AKA).accepted(lab);

        open("subscribers")
                .press("Export")
                .click("[name=format] [value=osmo_hlr]")
                .press("Download");
        Path file = browser.downloads.resolve("subscribers.vty");
        Scratch.await(
                () -> "the download",
                () -> Files.exists(file) && Files.readString(file).contains(imsi + " update aud3g"));
    }

    @Test
    void whatTheFirstRunPageOffersWorksWhenPasted() {
        String command = open("connect").awaitText("pre", "quintet peer");
        Program.run("sh", "-c", Cli.COMMAND.getParent() + "/" + command).expect(0);
        browser.awaitText(".notice", "See its ladder");

        browser.press("Add it as a RADIUS client")
                .keys("console-ap")
                .type("[name=address]", "127.0.8.8" + Browser.ENTER)
                .awaitCount("dialog", 0);
        String settings = browser.awaitText("pre", "auth_server_port=" + lab.radiusPort);
        String secret = settings.replaceAll("(?s).*auth_server_shared_secret=(\\w+).*", "$1");
        try (RawNas nas = new RawNas(lab, "127.0.8.8", secret)) {
            assertThat(nas.exchange(RawNas.identity("anonymous")).code()).isEqualTo(RadiusPacket.ACCESS_CHALLENGE);
        }
        Path file = Scratch.file("hostapd.conf", "driver=none\ninterface=quintet0\nssid=lab\n" + settings + "\n");
        try (Program hostapd = Program.start(Map.of(), Tools.require("hostapd", "hostapd"), file)) {
            assertThat(hostapd.awaitOutput("AP-ENABLED").output())
                    .contains("RADIUS Authentication server " + lab.radius());
        }

        browser.press("RADIUS clients")
                .press("Add")
                .keys("console-ap")
                .type("[name=address]", "127.0.8.9" + Browser.ENTER);
        browser.awaitText("dialog .notice", "already");
        assertThat(browser.press("Cancel").awaitText("tbody tr", "console-ap"))
                .contains("127.0.8.8")
                .doesNotContain(secret);
        browser.click("[aria-label='Edit console-ap']").type("[name=secret]", "another-secret" + Browser.ENTER);
        assertThat(browser.awaitText(".toasts", "Replaced console-ap"))
                .contains("127.0.8.8", "old secret no longer works");
        browser.awaitCount("dialog", 0);
        browser.click("[aria-label='Remove console-ap']").press("Remove").awaitText(".toasts", "Removed");
        assertThat(lab.call("GET", "/api/v1/clients", "").body()).doesNotContain("console-ap");
    }

    @Test
    void aLiveSessionIsChangedAndDisconnected() {
        String imsi = lab.newSubscriber();
        int coaPort = Scratch.port();
        open("clients")
                .press("Add")
                .keys("console-peer")
                .type("[name=address]", "127.0.0.1")
                .type("[name=coaPort]", coaPort);
        browser.clear("[name=secret]")
                .type("[name=secret]", Cli.SECRET + Browser.ENTER)
                .awaitText("tbody tr", "console-peer");
        try (Program peer = Cli.start(
                Map.of(),
                "peer",
                "--server",
                lab.radius(),
                "--method",
                "aka",
                Cli.keys(imsi),
                "--online",
                120,
                "--acct-port",
                lab.acctPort,
                "--coa-port",
                coaPort)) {
            open("sessions?state=all&imsi=" + imsi).awaitText("tbody tr", "Live");
            browser.press("Change").keys("Nonsense = 1").press("Send CoA").awaitText("dialog .notice", "attributes");
            browser.clear("textarea")
                    .type("textarea", "Filter-Id = guests")
                    .press("Send CoA")
                    .awaitText(".toasts", "CoA-ACK");
            browser.press("Disconnect").press("Disconnect").awaitText("tbody tr", "Admin-Reset");
            assertThat(peer.finish().expect(0).out()).contains("Filter-Id = guests");
        } finally {
            lab.call("DELETE", "/api/v1/clients/console-peer", "");
        }
    }

    @Test
    void aNakShowsWhatWasSentAndTheDialogTakesFurtherAttributes() {
        try (MockNas nas = new MockNas(
                lab,
                "127.0.5.2",
                sent -> sent.contains("Service-Type") && !sent.contains("NAS-Identifier") ? MockNas.ACK : 402)) {
            open("sessions").awaitText("tbody tr", nas.userName());
            browser.click("[aria-label='Disconnect " + nas.userName() + "']")
                    .click("dialog .danger")
                    .awaitText("dialog .attempts", "Framed-IP-Address = 10.0.0.7");
            browser.type("[name=add]", "Service-Type = Framed-User")
                    .type("[name=omit]", "NAS-Identifier" + Browser.ENTER)
                    .awaitText(".toasts", "Disconnect-ACK");
        }
    }

    @Test
    void anAuthenticationIsFoundByItsSsid() {
        Phone phone = new Phone(lab.newSubscriber(), EapMethod.AKA);
        String ssid = "<i>" + phone.imsi;
        phone.attributes = List.of("Aruba-Essid-Name = " + ssid);
        phone.accepted(lab);
        open("authentications").type("[name=ssid]", ssid).awaitText("tbody tr", ssid);
        browser.awaitCount("tbody tr", 1);
        browser.click("tbody a").awaitText(".facts", ssid + " from Aruba-Essid-Name");
    }

    private static Path keyFile(String imsi, String k) {
        return Scratch.file(
                "cards.csv", "imsi,k,opc,label\n" + String.join(",", imsi, k, Cli.OPC, "<i>card</i>") + "\n");
    }

    private static int status(String imsi) {
        return lab.call("GET", "/api/v1/subscribers/" + imsi, "").statusCode();
    }
}
