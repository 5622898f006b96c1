package dev.quintet.cli.lab;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Leaf;
import dev.quintet.service.startup.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** {@code lab}, {@code server} and {@code hlr}: the same flags, and they run until they are stopped. */
public abstract class ServiceCommand extends Leaf {
    private static final Pattern SETTING =
            Pattern.compile("--(quintet|spring|logging|management|server)\\.[^=]+=.*", Pattern.DOTALL);
    private static final String SETTINGS_HELP =
            "Any setting can be given as --quintet.some.key=value, or as QUINTET_SOME_KEY.";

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

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: ./" + DataFolder.DEFAULT + ".")
    private @Nullable Path data;

    @Option(
            names = "--radius-port",
            paramLabel = "N",
            description = "Default: 1812. For every port, 0 takes a free one.")
    private @Nullable Integer radiusPort;

    @Option(names = "--acct-port", paramLabel = "N", description = "Default: 1813.")
    private @Nullable Integer acctPort;

    @Option(names = "--gsup-port", paramLabel = "N", description = "Default: 4222.")
    private @Nullable Integer gsupPort;

    @Option(
            names = "--diameter-port",
            paramLabel = "N",
            description = "Serve Diameter SWx as an HSS, usually on 3868. Default: off.")
    private @Nullable Integer diameterPort;

    @Option(names = "--http-port", paramLabel = "N", description = "Default: 8080.")
    private @Nullable Integer httpPort;

    @Option(names = "--config", paramLabel = "FILE", description = "Settings, as YAML or as a .properties file.")
    private @Nullable Path config;

    @Unmatched
    private List<String> settings = new ArrayList<>();

    private ServiceCommand(Role role) {
        this.role = role;
    }

    @Override
    protected Exit run() throws IOException, InterruptedException {
        Services.start(role, arguments()).announce(out());
        // Spring's shutdown hook stops the services.
        Thread.currentThread().join();
        return Exit.OK;
    }

    private List<String> arguments() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String setting : settings) {
            String key = setting.split("=", 2)[0];
            if (!SETTING.matcher(setting).matches()) {
                throw Exit.BAD_INPUT.because(
                        "Unknown argument: " + key + ". A setting is written --quintet.some.key=value.");
            }
            values.put(key, setting.substring(key.length() + 1));
        }
        BiConsumer<String, @Nullable Object> flag =
                (key, value) -> Optional.ofNullable(value).ifPresent(given -> values.put(key, given));
        flag.accept("--quintet.data", data);
        flag.accept("--quintet.radius.port", radiusPort);
        flag.accept("--quintet.accounting.port", acctPort);
        flag.accept("--quintet.gsup.port", gsupPort);
        flag.accept("--quintet.diameter.port", diameterPort);
        flag.accept("--quintet.http.port", httpPort);
        flag.accept("--spring.config.additional-location", config == null ? null : location(config));
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .toList();
    }

    /** A configuration file, as Spring names it. */
    public static String location(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw Exit.BAD_INPUT.because("The configuration file " + file + " does not exist, or cannot be read.");
        }
        return "file:" + file.toAbsolutePath()
                + (file.toString().matches(".*\\.(properties|yaml|yml)") ? "" : "[.yaml]");
    }
}
