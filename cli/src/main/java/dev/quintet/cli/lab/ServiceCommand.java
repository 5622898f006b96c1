package dev.quintet.cli.lab;

import dev.quintet.cli.common.Exit;
import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code lab}, {@code server} and {@code hlr}: the same flags, and they run until they are stopped. */
public abstract class ServiceCommand extends SettingsCommand {
    @Command(
            name = "lab",
            description = {"Run the RADIUS server, the HLR and their database in one process.", SETTINGS_HELP},
            footer = "  quintet lab --quintet.eap.methods=aka,sim")
    public static final class Lab extends ServiceCommand {
        Lab() {
            super(Role.LAB);
        }
    }

    @Command(
            name = "server",
            description = {"Run the RADIUS server alone.", SETTINGS_HELP},
            footer = "  quintet server --quintet.vectors.url=gsup://127.0.0.1:4222")
    public static final class Server extends ServiceCommand {
        Server() {
            super(Role.SERVER);
        }
    }

    @Command(
            name = "hlr",
            description = {"Run the HLR alone.", SETTINGS_HELP},
            footer = "  quintet hlr --data hlr-data --http-port 8081")
    public static final class Hlr extends ServiceCommand {
        Hlr() {
            super(Role.HLR);
        }
    }

    private final Role role;

    private ServiceCommand(Role role) {
        this.role = role;
    }

    @Override
    protected Exit run() throws IOException, InterruptedException {
        Services.start(role, inputs()).announce(out());
        // Spring's shutdown hook stops the services.
        Thread.currentThread().join();
        return Exit.OK;
    }
}
