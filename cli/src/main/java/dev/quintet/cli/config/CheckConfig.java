package dev.quintet.cli.config;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description = {"Check the settings without starting anything.", CheckConfig.SETTINGS_HELP},
        footer = "  quintet config check --config lab.yaml")
final class CheckConfig extends ConfigReport {
    @Override
    void print(List<Listing.Item> items) {
        out().println("The settings are valid. 'quintet config show' lists them.");
    }

    @Override
    Map<String, Object> members(List<Listing.Item> items) {
        return Map.of();
    }
}
