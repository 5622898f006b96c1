package dev.quintet.cli.lab;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.config.SettingValue;
import dev.quintet.service.support.DataFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** A command that takes the services' flags and settings. */
public abstract class SettingsCommand extends BaseCommand {
    public static final String SETTINGS_HELP =
            "Any setting can be given as --quintet.some.key=value, or as QUINTET_SOME_KEY.";
    private static final Pattern SETTING = Pattern.compile("--[^=.]+\\.[^=]+=.*", Pattern.DOTALL);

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

    @Option(
            names = "--dictionary",
            paramLabel = "FILE",
            description = "A vendor's RADIUS attributes, in FreeRADIUS's format. May be repeated.")
    private List<Path> dictionaries = new ArrayList<>();

    @Unmatched
    private List<String> settings = new ArrayList<>();

    protected final Inputs inputs() {
        for (String setting : settings) {
            if (!SETTING.matcher(setting).matches()) {
                throw Exit.BAD_INPUT.because("Unknown argument: " + setting.split("=", 2)[0]
                        + ". A setting is written --quintet.some.key=value.");
            }
        }
        List<SettingValue> flags = new ArrayList<>(Inputs.flags(settings));
        add(flags, "--data", "quintet.data", data);
        add(flags, "--radius-port", "quintet.radius.port", radiusPort);
        add(flags, "--acct-port", "quintet.accounting.port", acctPort);
        add(flags, "--gsup-port", "quintet.gsup.port", gsupPort);
        add(flags, "--diameter-port", "quintet.diameter.port", diameterPort);
        add(flags, "--http-port", "quintet.http.port", httpPort);
        for (int i = 0; i < dictionaries.size(); i++) {
            add(flags, "--dictionary", "quintet.radius.dictionaries[" + i + "]", dictionaries.get(i));
        }
        return Inputs.of(flags, Optional.ofNullable(config));
    }

    private static void add(List<SettingValue> flags, String flag, String key, @Nullable Object value) {
        if (value != null) {
            flags.add(SettingValue.flag(flag, key, value.toString()));
        }
    }
}
