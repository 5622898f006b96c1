package dev.quintet.cli.subscribers;

import dev.quintet.cli.client.ApiClient;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.core.sim.Imsi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that makes one call about subscribers and reports the reply. */
abstract class SubscriberCall extends BaseCommand {
    static final String PATH = "/subscribers";

    @Mixin
    final ApiClient api = new ApiClient();

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    /** One that names its subscriber. */
    abstract static class OnOne extends SubscriberCall {
        @Parameters(paramLabel = "IMSI", description = "The subscriber.")
        @Nullable
        Imsi imsi;

        String path() {
            return PATH + "/" + imsi;
        }
    }

    Exit report(Object value, Runnable asText) {
        if (json) {
            Json.print(out(), value);
        } else {
            asText.run();
        }
        return Exit.OK;
    }
}
