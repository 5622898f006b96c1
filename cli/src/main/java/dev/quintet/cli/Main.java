package dev.quintet.cli;

import static java.util.Objects.requireNonNull;

import dev.quintet.cli.admin.ClientsCommand;
import dev.quintet.cli.admin.DiagnoseCommand;
import dev.quintet.cli.admin.HistoryCommand;
import dev.quintet.cli.admin.ScenarioCommand;
import dev.quintet.cli.admin.SessionsCommand;
import dev.quintet.cli.admin.TraceCommand;
import dev.quintet.cli.backup.BackupCommand;
import dev.quintet.cli.backup.RestoreCommand;
import dev.quintet.cli.card.CardCommand;
import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.config.ConfigCommand;
import dev.quintet.cli.conformance.ConformanceCommand;
import dev.quintet.cli.explain.ExplainCommand;
import dev.quintet.cli.lab.DemoCommand;
import dev.quintet.cli.lab.ServiceCommand;
import dev.quintet.cli.load.LoadCommand;
import dev.quintet.cli.modem.ModemCommand;
import dev.quintet.cli.peer.PeerCommand;
import dev.quintet.cli.peer.Preloader;
import dev.quintet.cli.privacy.PrivacyCommand;
import dev.quintet.cli.subscribers.SubscribersCommand;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "quintet",
        description = "A test AAA for EAP-SIM, EAP-AKA and EAP-AKA'.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExample:%n",
        footer = "  quintet demo")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServiceCommand.Lab.class,
            ServiceCommand.Server.class,
            ServiceCommand.Hlr.class,
            ConfigCommand.class,
            SubscribersCommand.class,
            PeerCommand.class,
            HistoryCommand.class,
            TraceCommand.class,
            ExplainCommand.class,
            DiagnoseCommand.class,
            ScenarioCommand.class,
            ClientsCommand.class,
            SessionsCommand.class,
            PrivacyCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CardCommand.class,
            ModemCommand.class,
            ConformanceCommand.class,
            LoadCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        String first = arguments.length == 0 ? "" : arguments[0];
        if (!Set.of("demo", "lab", "server", "hlr").contains(first)) {
            // Client commands keep no log, and start faster without a logging system.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
        // Picocli would otherwise search every jar for Groovy, and load converters that no flag has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        if (first.equals("peer")) {
            Preloader.start();
        }
        System.exit(commandLine(first).execute(arguments));
    }

    static CommandLine commandLine() {
        return commandLine("");
    }

    /** Registers only the named command, because reading every command's options takes longer than most commands run. */
    private static CommandLine commandLine(String first) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type ->
                        requireNonNull(type.getAnnotation(Command.class)).name().equals(first))
                .toList();
        CommandLine root = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        // An argument such as @realm is an identity, not a file to read.
        return Converters.register(root)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::onBadUsage)
                .setExecutionExceptionHandler(Main::onFailure);
    }

    private static int onBadUsage(CommandLine.ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        command.getErr().println(failure.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(failure, command.getErr());
        if (command.getSubcommands().isEmpty()) {
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        } else {
            command.usage(command.getErr());
        }
        return Exit.BAD_INPUT.code();
    }

    private static int onFailure(Exception exception, CommandLine command, CommandLine.ParseResult parsed) {
        CommandFailure failure = CommandFailure.from(exception);
        command.getErr().println(failure.getMessage());
        return failure.exit().code();
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"quintet " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
