package dev.quintet.cli.subscribers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.CredentialOptions;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** The subscriber commands. */
@Command(
        name = "subscribers",
        description = "Manage the HLR's subscribers.",
        footer = "  quintet subscribers list",
        subcommands = {
            SubscribersCommand.Add.class,
            SubscribersCommand.Listing.class,
            SubscribersCommand.Show.class,
            SubscribersCommand.Update.class,
            SubscribersCommand.Bar.class,
            SubscribersCommand.Unbar.class,
            SubscribersCommand.Remove.class,
            ImportSubscribers.class,
            ExportSubscribers.class
        })
public final class SubscribersCommand {
    @Command(
            name = "add",
            description = "Add a subscriber, or a range that shares one key.",
            footer = {
                "  quintet subscribers add --imsi 001010000000101 --count 100 \\",
                "    --k 000102030405060708090a0b0c0d0e0f --opc 101112131415161718191a1b1c1d1e1f"
            })
    static final class Add extends SubscriberCall {
        @Mixin
        private final SubscriberOptions subscriber = new SubscriberOptions();

        @Mixin
        private final DetailOptions details = new DetailOptions();

        @Option(
                names = "--count",
                paramLabel = "N",
                description = "How many consecutive IMSIs, up to 1000000. Default: ${DEFAULT-VALUE}.")
        private int count = 1;

        @Override
        protected Exit run() throws IOException {
            Imsi imsi = subscriber.imsi();
            Map<String, Object> fields = details.fields();
            Credentials credentials = subscriber.credentials();
            fields.putAll(credentials.fields());
            // The HLR keeps an OP, so that a diagnosis can tell whether it was an OPc.
            credentials.givenOp().ifPresent(op -> {
                fields.remove(CredentialField.OPC.key());
                fields.put(CredentialField.OP.key(), op.reveal().hex());
            });
            fields.putAll(Map.of("imsi", imsi.digits(), "sqn", subscriber.sqn().toString(), "count", count));
            JsonNode added = api.post(PATH, fields);
            String what = count == 1
                    ? imsi.digits()
                    : count + " subscribers, " + imsi + " to "
                            + added.path("last").asString();
            return report(added, () -> out().println("Added " + what + "."));
        }
    }

    @Command(
            name = "list",
            description = "List subscribers by IMSI, without their keys.",
            footer = "  quintet subscribers list --search 00101 --after 001010000000005")
    static final class Listing extends SubscriberCall {
        @Option(
                names = "--search",
                paramLabel = "TEXT",
                description = "The start of an IMSI, ICCID or MSISDN, or a part of a label.")
        private String search = "";

        @Option(names = "--barred", description = "Only those that are barred.")
        private boolean barred;

        @Option(names = "--limit", paramLabel = "N", description = "How many, up to 1000. Default: ${DEFAULT-VALUE}.")
        private int limit = 1000;

        @Option(names = "--after", paramLabel = "I", description = "Begin after this IMSI.")
        private @Nullable Imsi after;

        @Override
        protected Exit run() throws IOException {
            JsonNode page = api.get(PATH + "?limit=" + limit + "&search=" + URLEncoder.encode(search, UTF_8)
                    + (barred ? "&barred=true" : "") + (after == null ? "" : "&after=" + after));
            return report(page, () -> {
                SubscriberText.table(out(), page.path("items"));
                if (page.path("next").isString()) {
                    err().println("There are more. Go on with --after "
                            + page.path("next").asString() + ".");
                }
            });
        }
    }

    @Command(
            name = "show",
            description = "Show a subscriber, without its keys.",
            footer = "  quintet subscribers show 001010000000001")
    static final class Show extends SubscriberCall.OnOne {
        @Override
        protected Exit run() throws IOException {
            JsonNode subscriber = api.get(path());
            return report(subscriber, () -> SubscriberText.details(out(), subscriber));
        }
    }

    @Command(
            name = "update",
            description = {
                "Change what the flags name, and keep the rest. An empty value clears a text.",
                "New keys end the subscriber's fast re-authentication. A new --k needs --opc or --op again."
            },
            footer = "  quintet subscribers update 001010000000001 --sqn 1000 --label 'Bench 3'")
    static final class Update extends SubscriberCall.OnOne {
        @Option(
                names = "--sqn",
                paramLabel = "HEX",
                description = "The last sequence number used. None is ever issued twice.")
        private @Nullable Sqn sqn;

        @Mixin
        private final DetailOptions details = new DetailOptions();

        @Mixin
        private final CredentialOptions credentials = new CredentialOptions();

        @Override
        protected Exit run() throws IOException {
            Map<String, Object> fields = details.fields();
            credentials.given().forEach((field, text) -> fields.put(field.key(), text));
            if (sqn != null) {
                fields.put("sqn", sqn.toString());
            }
            if (fields.isEmpty()) {
                throw Exit.BAD_INPUT.because("Name something to change. See 'quintet subscribers update --help'.");
            }
            JsonNode subscriber = api.patch(path(), fields);
            return report(subscriber, () -> SubscriberText.details(out(), subscriber));
        }
    }

    @Command(
            name = "bar",
            description = "Refuse a subscriber from now on, and end its fast re-authentication.",
            footer = "  quintet subscribers bar 001010000000002")
    static final class Bar extends SubscriberCall.OnOne {
        @Override
        protected Exit run() throws IOException {
            return report(api.patch(path(), Map.of("barred", true)), () -> out().println("Barred " + imsi + "."));
        }
    }

    @Command(
            name = "unbar",
            description = "Let a barred subscriber in again.",
            footer = "  quintet subscribers unbar 001010000000002")
    static final class Unbar extends SubscriberCall.OnOne {
        @Override
        protected Exit run() throws IOException {
            return report(api.patch(path(), Map.of("barred", false)), () -> out().println("Unbarred " + imsi + "."));
        }
    }

    @Command(
            name = "remove",
            description = "Remove a subscriber, and end its fast re-authentication.",
            footer = "  quintet subscribers remove 001010000000010")
    static final class Remove extends SubscriberCall.OnOne {
        @Override
        protected Exit run() throws IOException {
            api.delete(path());
            return report(Map.of("removed", String.valueOf(imsi)), () -> out().println("Removed " + imsi + "."));
        }
    }
}
