package dev.quintet.cli.server;

import dev.quintet.cli.api.ApiClient;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.Leaf;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that calls the API and reports what it said. */
abstract class ApiCommand extends Leaf {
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
