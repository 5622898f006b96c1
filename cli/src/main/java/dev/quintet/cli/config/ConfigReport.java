package dev.quintet.cli.config;

import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.lab.Role;
import dev.quintet.cli.lab.SettingsCommand;
import dev.quintet.server.ServerSettings;
import dev.quintet.service.config.SettingsException;
import dev.quintet.service.database.DatabaseUrl;
import dev.quintet.service.startup.ServiceSettings;
import dev.quintet.service.startup.Settings;
import dev.quintet.service.support.StartupException;
import dev.quintet.service.support.TlsBundles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import picocli.CommandLine.Option;

/** What {@code config check} and {@code config show} share: all of a start that needs no port and no database. */
abstract class ConfigReport extends SettingsCommand {
    @Option(
            names = "--service",
            paramLabel = "NAME",
            description = "lab, server or hlr. Default: a lab's defaults, and only the checks that all three make.")
    private @Nullable String service;

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    abstract void print(List<Listing.Item> items);

    /** What the JSON has besides the verdict. */
    abstract Map<String, Object> members(List<Listing.Item> items);

    @Override
    protected final Exit run() {
        Role role = role();
        List<String> warnings = new ArrayList<>();
        List<String> problems = List.of();
        List<Listing.Item> items = List.of();
        try {
            Settings settings = role.settings(inputs());
            warnings.addAll(settings.warnings());
            items = checked(role, settings, warnings);
        } catch (SettingsException e) {
            problems = e.problems();
        }
        Stream.concat(warnings.stream(), problems.stream()).forEach(err()::println);
        if (json) {
            Map<String, Object> report = new LinkedHashMap<>();
            report.put("valid", problems.isEmpty());
            report.put("problems", problems);
            report.put("warnings", warnings);
            report.putAll(members(items));
            Json.print(out(), report);
        } else if (problems.isEmpty()) {
            print(items);
        }
        return problems.isEmpty() ? Exit.OK : Exit.BAD_INPUT;
    }

    private Role role() {
        return Stream.of(Role.values())
                .filter(role -> role.name().toLowerCase(Locale.ROOT).equals(Objects.requireNonNullElse(service, "lab")))
                .findFirst()
                .orElseThrow(() -> Exit.BAD_INPUT.because("--service must be lab, server or hlr."));
    }

    private List<Listing.Item> checked(Role role, Settings settings, List<String> warnings) {
        List<Listing.Item> items = Listing.of(settings);
        Map<String, String> bundles = new LinkedHashMap<>();
        items.stream()
                .filter(item -> item.key().matches("quintet\\..*(tls|ssl)-bundle"))
                .forEach(item -> bundles.put(item.key().substring("quintet.".length()), item.value()));
        try {
            String url = settings.text("spring.datasource.url");
            if (!url.isBlank()) {
                DatabaseUrl unused = new DatabaseUrl(url, null, null);
            }
            settings.get(ServiceSettings.class).master().check();
            settings.get(ServerSettings.class).privacy().check();
            if (role != Role.HLR) {
                warnings.addAll(
                        settings.get(ServerSettings.class).loadDictionary().warnings());
            }
            TlsBundles.check(settings.bind("spring.ssl", SslProperties.class).getBundle(), bundles);
            if (service != null) {
                role.check(settings);
            }
        } catch (StartupException e) {
            throw new SettingsException(settings.located(e));
        }
        return items;
    }
}
