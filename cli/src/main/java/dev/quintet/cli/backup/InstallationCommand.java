package dev.quintet.cli.backup;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.lab.Role;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.config.SettingValue;
import dev.quintet.service.database.DatabaseFailures;
import dev.quintet.service.startup.Settings;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code backup} and {@code restore} share. */
abstract class InstallationCommand extends BaseCommand {
    static final String DATABASE_HELP = "An outside database and the master key are found as the services find them: "
            + "by --config, SPRING_DATASOURCE_* and QUINTET_MASTER_*.";

    @Parameters(paramLabel = "FILE", description = "The backup, or - for a pipe.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: ./" + DataFolder.DEFAULT + ".")
    private @Nullable Path data;

    @Option(names = "--config", paramLabel = "FILE", description = "The services' settings.")
    private @Nullable Path config;

    abstract void run(Installation installation) throws IOException, SQLException;

    @Override
    protected final Exit run() throws IOException {
        List<SettingValue> flags =
                data == null ? List.of() : List.of(SettingValue.flag("--data", "quintet.data", data.toString()));
        Settings settings = Role.LAB.settings(Inputs.of(flags, Optional.ofNullable(config)));
        settings.warnings().forEach(err()::println);
        try (Installation installation = new Installation(settings)) {
            run(installation);
            return Exit.OK;
        } catch (SQLException | DataAccessException e) {
            // SQLSTATE class 08 is a connection exception.
            boolean silent = Failures.find(e, SQLException.class)
                    .map(SQLException::getSQLState)
                    .filter(state -> state.startsWith("08"))
                    .isPresent();
            throw silent
                    ? Exit.NO_ANSWER.because("The database does not answer: " + Failures.reason(e) + ".")
                    : Exit.BAD_INPUT.because("The database refused: " + DatabaseFailures.reason(e) + ".");
        }
    }

    final boolean hasDataFlag() {
        return data != null;
    }

    final boolean isPipe() {
        return file.toString().equals("-");
    }

    final void report(PrintWriter to, String verb, Summary summary) {
        if (json) {
            Json.print(to, summary);
        } else {
            to.println(verb + " " + summary.words() + ".");
        }
    }
}
