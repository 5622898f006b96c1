package dev.quintet.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.Octets;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** tshark on loopback, for the test's own ports. */
public final class Capture implements AutoCloseable {
    private static final String END = "end of capture";

    private final String tshark = Tools.require("tshark", "tshark");
    private final Path file = Scratch.folder().resolve("capture.pcapng");
    private final int markerPort = Scratch.port();
    private final List<String> decodeAs;
    private final Program dumpcap;

    /** {@code filter} is a capture filter; each of {@code decodeAs} is such as {@code udp.port==1812,radius}. */
    public Capture(String filter, String... decodeAs) {
        this.decodeAs =
                Stream.of(decodeAs).flatMap(rule -> Stream.of("-d", rule)).toList();
        String program = Tools.require("dumpcap", "tshark");
        Tools.need(Program.run(program, "-i", "lo", "-L").exit() == 0, "this user may not capture on lo");
        dumpcap = Program.start(
                        Map.of(), program, "-q", "-i", "lo", "-f", filter + " or udp port " + markerPort, "-w", file)
                .awaitOutput("File:");
        awaitMarker("start of capture");
    }

    /** Ends the capture once all that was sent is in its file. */
    public void finish() {
        awaitMarker(END);
        dumpcap.close();
    }

    public Path file() {
        return file;
    }

    /** The values of a field in the packets that a display filter lets through. */
    public List<String> values(String displayFilter, String field) {
        return Program.run(
                        tshark,
                        "-r",
                        file,
                        decodeAs,
                        "-o",
                        "radius.shared_secret:" + Cli.SECRET,
                        "-o",
                        "radius.validate_authenticator:TRUE",
                        "-Y",
                        "!(udp.port==" + markerPort + ") && (" + displayFilter + ")",
                        "-T",
                        "fields",
                        "-e",
                        field)
                .expect(0)
                .out()
                .lines()
                .toList();
    }

    @Override
    public void close() {
        dumpcap.close();
    }

    private void awaitMarker(String text) {
        Scratch.await(() -> "the " + text, () -> {
            try (DatagramSocket socket = new DatagramSocket()) {
                socket.send(new java.net.DatagramPacket(
                        text.getBytes(UTF_8), text.length(), InetAddress.getLoopbackAddress(), markerPort));
            }
            return Octets.copyOf(Files.readAllBytes(file)).latin1().contains(text);
        });
    }
}
