package dev.quintet.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;

/** Osmocom's HLR. Its ports are fixed, so it gets a loopback address of its own. */
public final class OsmoHlr implements AutoCloseable {
    private static final int VTY_PORT = 4258;

    private final String address =
            "127.81." + (1 + ProcessHandle.current().pid() % 250) + "." + (1 + Scratch.port() % 250);
    public final Path database = Scratch.folder().resolve("hlr.db");
    private Program daemon;

    public OsmoHlr() {
        start();
    }

    public void start() {
        Path settings = Scratch.file(
                "osmo-hlr.cfg",
                "line vty\n bind %1$s\nctrl\n bind %1$s\nhlr\n gsup\n  bind ip %1$s\n".formatted(address));
        daemon = Program.start(Map.of(), Tools.require("osmo-hlr", "osmo-hlr"), "-c", settings, "-l", database);
        Scratch.await(() -> "osmo-hlr's VTY, after:\n" + daemon.output(), () -> {
            try (Socket vty = new Socket(InetAddress.getByName(address), VTY_PORT)) {
                return vty.isConnected();
            } catch (ConnectException notYet) {
                return false;
            }
        });
    }

    public String url() {
        return "gsup://" + address + ":4222";
    }

    /** Adds a subscriber with the lab's key. */
    public String newSubscriber() {
        String imsi = Service.unusedImsi();
        String subscriber = "subscriber imsi " + imsi;
        assertThat(vty(
                        subscriber + " create",
                        subscriber + " update aud3g milenage k " + Cli.K + " opc " + Cli.OPC,
                        subscriber + " show"))
                .contains("MILENAGE");
        return imsi;
    }

    public String vty(String... commands) {
        return Scratch.unchecked(() -> {
            try (Socket vty = new Socket(InetAddress.getByName(address), VTY_PORT)) {
                vty.setSoTimeout(30_000);
                vty.getOutputStream()
                        .write(("enable\r\n" + String.join("\r\n", commands) + "\r\nshow version\r\n").getBytes(UTF_8));
                StringBuilder screen = new StringBuilder();
                while (screen.indexOf("show version") < 0) {
                    screen.append((char) new DataInputStream(vty.getInputStream()).readUnsignedByte());
                }
                return screen.toString();
            }
        });
    }

    @Override
    public void close() {
        daemon.close();
    }
}
