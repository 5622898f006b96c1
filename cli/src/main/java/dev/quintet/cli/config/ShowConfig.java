package dev.quintet.cli.config;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;

@Command(
        name = "show",
        description = {
            "Print each setting's value and where it comes from. Secrets are masked.",
            ShowConfig.SETTINGS_HELP
        },
        footer = "  quintet config show --config lab.yaml")
final class ShowConfig extends ConfigReport {
    private static final int WIDEST_COLUMN = 64;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    @Override
    void print(List<Listing.Item> items) {
        int width = Math.min(
                WIDEST_COLUMN,
                items.stream().mapToInt(item -> assignment(item).length()).max().orElse(1));
        items.forEach(item -> out().printf("%-" + width + "s  # %s%n", assignment(item), item.source()));
    }

    @Override
    Map<String, Object> members(List<Listing.Item> items) {
        return Map.of("items", items);
    }

    private static String assignment(Listing.Item item) {
        return CONTROL.matcher(item.key() + " = " + item.value())
                .replaceAll(control -> Matcher.quoteReplacement(
                        "\\x%02x".formatted((int) control.group().charAt(0))));
    }
}
