package dev.quintet.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.e2e.rig.Browser;
import dev.quintet.e2e.rig.Capture;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.FreeRadiusSite;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Hostapd;
import dev.quintet.e2e.rig.Namespace;
import dev.quintet.e2e.rig.Pcscd;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Scratch;
import dev.quintet.e2e.rig.Service;
import dev.quintet.e2e.rig.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** {@code explain} reads what Wireshark's tools write of other programs' traffic. */
class CapturesIT {
    private static final List<String> KEYS = List.of("--secret", Cli.SECRET, "--k", Cli.K, "--opc", Cli.OPC);

    private static final String SWITCH =
            """
        driver=wired
        interface=switch0
        ieee8021x=1
        use_pae_group_addr=1
        eap_reauth_period=2
        nas_identifier=switch
        auth_server_addr=::1
        auth_server_port=21812
        auth_server_shared_secret=%s
        """.formatted(Cli.SECRET) + ("radius_auth_req_attr=26:x:00007ed901f2" + "00".repeat(240) + "\n").repeat(6);

    private static final String SUPPLICANT = """
        ap_scan=0
        network={
            key_mgmt=IEEE8021X
            eapol_flags=0
            eap=AKA'
            pcsc=""
        }
        """;

    private static final String PROXY = """
        ListenUDP [::1]:21812
        client [::1] {
            type udp
            secret %1$s
        }
        server %2$s {
            type udp
            secret %1$s
        }
        realm * {
            server %2$s
        }
        """;

    private final Service lab = Service.sharedLab();

    /** wpa_supplicant, hostapd as a switch, radsecproxy, and hostapd as the AAA. Each request is too big for one packet. */
    @Test
    void wired8021xThroughAProxyIsOneConversationInEveryFormat() {
        String wpaSupplicant = Tools.require("wpa_supplicant", "wpasupplicant");
        Path folder = Scratch.folder();
        Path wire = folder.resolve("wire.pcapng");
        Path both = folder.resolve("both.pcapng");
        Path cooked = folder.resolve("cooked.pcap");
        Path cooked2 = folder.resolve("cooked2.pcapng");
        try (Namespace net = new Namespace();
                Pcscd pcscd = new Pcscd();
                Program card = pcscd.insert(Cli.keys(lab.newSubscriber()))) {
            net.ip("link", "set", "lo", "mtu", 1280);
            net.ip("link", "add", "switch0", "up", "type", "veth", "peer", "name", "laptop0");
            net.ip("link", "set", "laptop0", "address", "02:00:00:00:00:01", "up");
            net.ip("address", "add", "198.51.100.1/24", "broadcast", "+", "dev", "switch0");
            try (Program first = dumpcap(net, wire, "-i", "switch0");
                    Program second = dumpcap(net, both, "-i", "switch0", "-i", "lo");
                    Program third = dumpcap(net, cooked, "-P", "-i", "any", "-y", "LINUX_SLL");
                    Program fourth = dumpcap(net, cooked2, "-i", "any", "-y", "LINUX_SLL2");
                    Hostapd aaa = new Hostapd(net.inside(), lab);
                    Program proxy = Program.start(
                                    Map.of(),
                                    net.inside(Tools.require("radsecproxy", "radsecproxy"), "-f", "-d", 3, "-c"),
                                    Scratch.file("proxy.conf", PROXY.formatted(Cli.SECRET, aaa.radius())))
                            .awaitOutput("listening for udp")) {
                mark(net, "start", List.of(wire), List.of(both, cooked, cooked2));
                try (Program authenticator = Program.start(
                                        Map.of(),
                                        net.inside(Tools.require("hostapd", "hostapd")),
                                        Scratch.file("switch.conf", SWITCH))
                                .awaitOutput("AP-ENABLED");
                        Program supplicant = Program.start(
                                pcscd.environment(),
                                net.inside(wpaSupplicant, "-D", "wired", "-i", "laptop0", "-c"),
                                Scratch.file("wpa.conf", SUPPLICANT))) {
                    Scratch.await(
                            () -> "a re-authentication, after:\n" + supplicant.output() + authenticator.output(),
                            () -> supplicant.output().split("CTRL-EVENT-EAP-SUCCESS", -1).length > 2);
                }
                mark(net, "end", List.of(wire), List.of(both, cooked, cooked2));
            }
        }

        assertThat(tshark(both, "ip.flags.mf == 1")).isNotEmpty();
        assertThat(tshark(both, "ipv6.fraghdr.more == 1")).isNotEmpty();
        assertThat(outlines(explain(wire))).startsWith("accept full: eapol", "accept fast: eapol");
        for (Path file :
                List.of(both, cooked, cooked2, editcap(both, "-F", "nsecpcap"), editcap(both, "-F", "modpcap"))) {
            JsonNode report = explain(file);
            assertThat(outlines(report))
                    .as("%s", file)
                    .startsWith("accept full: eapol radius radius", "accept fast: eapol radius radius");
            JsonNode hops = report.at("/items/0/hops");
            assertThat(hops.at("/0/client").asString()).isEqualTo("02:00:00:00:00:01");
            assertThat(hops.at("/1/server").asString()).isEqualTo("[::1]:21812");
            assertThat(hops.findValuesAsString("retransmissions")).containsOnly("0");
        }
        List<String> frames = explain(both)
                .at("/items/0/hops/1/frames")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
        assertThat(tshark(both, "radius && ipv6")).as("Wireshark's numbers").startsWith(frames.toArray(String[]::new));
    }

    @Test
    void freeRadiusAsAProxyAndWhatEditcapMakesOfIt() {
        int front = Scratch.port();
        Path card = Cli.card(lab.newSubscriber());
        Path file;
        try (Hostapd aaa = new Hostapd(lab);
                FreeRadiusSite proxy = FreeRadiusSite.proxy(front, port(aaa));
                Capture capture = new Capture("udp port " + front + " or udp port " + port(aaa))) {
            Cli.authenticate("127.0.0.1:" + front, "sim", "--card", card, "--reauth", 1);
            capture.finish();
            file = capture.file();
        }
        List<String> expected = List.of("accept full: radius radius", "accept fast: radius radius");

        JsonNode report = explain(file);
        assertThat(outlines(report)).isEqualTo(expected);
        assertThat(report.at("/items/0/hops/0/server").asString()).isEqualTo("127.0.0.1:" + front);
        assertThat(outlines(explain(editcap(file, "-L", "-C", 14, "-T", "rawip"))))
                .isEqualTo(expected);

        JsonNode snapped = explain(editcap(file, "-s", 160));
        assertThat(snapped.path("items").findValuesAsString("result")).containsExactly("accept", "accept");
        assertThat(snapped.at("/warnings/0").asString()).contains("snap length of 160");

        Path page = Scratch.folder().resolve("report.html");
        String piped = "gzip <\"$1\" | \"$0\" explain - --html \"$2\" --k " + Cli.K + " --opc " + Cli.OPC;
        assertThat(Program.run("sh", "-c", piped, Cli.COMMAND, file, page)
                        .expect(0)
                        .out())
                .contains("AT_NEXT_PSEUDONYM", "2 accept. No findings.");
        try (Browser browser = new Browser()) {
            browser.open(page.toUri().toString());
            assertThat(browser.texts("[open] .arrow")).contains("Access-Accept, EAP-Success");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void theZerosInAnExportedTraceAreNotBlamed() {
        String imsi = lab.newSubscriber();
        Cli.authenticate(lab.radius(), "aka", Cli.keys(imsi));
        String id = new History(lab).authentication(imsi, 1).path("id").asString();
        Path file = Scratch.folder().resolve("trace.pcapng");
        Cli.run("trace", id, "--pcapng", file, "--data", lab.data).expect(0);

        for (Path each : List.of(file, editcap(file, "-F", "pcap"))) {
            JsonNode report = explain(each);
            assertThat(outlines(report)).containsExactly("accept full: radius");
            assertThat(report.at("/items/0/gaps/0").asString()).isEqualTo("masked");
        }
    }

    /** Exit 0 means that every signature and key fits. */
    private static JsonNode explain(Path file) {
        return Cli.run("explain", file, "--json", KEYS).expect(0).json();
    }

    private static List<String> outlines(JsonNode report) {
        return report.path("items")
                .valueStream()
                .map(item -> item.path("result").asString() + " "
                        + item.path("kind").asString() + ": "
                        + String.join(" ", item.path("hops").findValuesAsString("protocol")))
                .toList();
    }

    private static Program dumpcap(Namespace net, Path file, Object... flags) {
        return Program.start(Map.of(), net.inside(Tools.require("dumpcap", "tshark"), "-q", "-w", file), List.of(flags))
                .awaitOutput("File:");
    }

    /** Sends a word over the wire and over loopback until the files have it, and so all that came before. */
    private static void mark(Namespace net, String word, List<Path> ofWire, List<Path> ofBoth) {
        Map.of("198.51.100.255", Program.flatten(ofWire, ofBoth), "127.0.0.1", Program.flatten(ofBoth))
                .forEach((address, files) -> Scratch.await(() -> word + " in " + files, () -> {
                    String text = word + " " + address;
                    Program.start(
                                    Map.of(),
                                    net.inside(Tools.require("socat", "socat"), "-u", "-"),
                                    "UDP4-SENDTO:" + address + ":9,broadcast")
                            .type(text)
                            .finish();
                    return files.stream()
                            .allMatch(file -> Scratch.unchecked(() -> Files.readString(Path.of(file), ISO_8859_1))
                                    .contains(text));
                }));
    }

    private static Path editcap(Path file, Object... flags) {
        Path edited = Scratch.folder().resolve("edited");
        Program.run(Tools.require("editcap", "tshark"), List.of(flags), file, edited)
                .expect(0);
        return edited;
    }

    /** The numbers of the frames that a display filter lets through. */
    private static List<String> tshark(Path file, String filter) {
        return Program.run(
                        Tools.require("tshark", "tshark"),
                        List.of("-r", file, "-d", "udp.port==21812,radius", "-Y", filter),
                        List.of("-T", "fields", "-e", "frame.number"))
                .expect(0)
                .out()
                .lines()
                .toList();
    }

    private static int port(Hostapd hostapd) {
        return Integer.parseInt(hostapd.radius().replaceFirst(".*:", ""));
    }
}
