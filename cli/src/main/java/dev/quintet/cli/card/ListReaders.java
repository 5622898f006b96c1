package dev.quintet.cli.card;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.peer.pcsc.CardReader;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "readers",
        description = "List the PC/SC readers, and say which hold a card.",
        footer = "  quintet card readers")
final class ListReaders extends BaseCommand {
    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    protected Exit run() {
        List<CardReader> readers = CardReader.list();
        if (json) {
            Json.print(out(), Map.of("items", readers));
        } else {
            readers.forEach(reader ->
                    out().printf("%-2d %-6s %s%n", reader.index(), reader.hasCard() ? "card" : "empty", reader.name()));
        }
        if (readers.isEmpty()) {
            throw CardReader.none();
        }
        return Exit.OK;
    }
}
