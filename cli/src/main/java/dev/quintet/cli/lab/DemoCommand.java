package dev.quintet.cli.lab;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import java.io.IOException;
import picocli.CommandLine.Command;

/** Shows every method against a lab that is thrown away afterwards. */
@Command(
        name = "demo",
        description = "Start a throwaway lab on free ports, and show every method's round trips.",
        footer = "  quintet demo")
public final class DemoCommand extends BaseCommand {
    @Override
    protected Exit run() throws IOException {
        err().println("Starting a throwaway lab...");
        return Demo.run(out());
    }
}
