package dev.quintet.cli.admin;

import dev.quintet.cli.client.ApiClient;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that calls the API and reports what it said. */
abstract class ApiCommand extends BaseCommand {
    @Mixin
    final ApiClient api = new ApiClient();

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    Exit report(Object value, Runnable asText) {
        if (json) {
            Json.print(out(), value);
        } else {
            asText.run();
        }
        return Exit.OK;
    }
}
