package dev.quintet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What every command has in common. */
class UsageTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    static Stream<String> commands() {
        return all(Main.commandLine()).map(command -> command.getCommandSpec().qualifiedName());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpHasAnExampleOfTheCommand(String command) {
        assertThat(run((command + " --help").substring("quintet ".length()))).isZero();
        assertThat(out.toString().substring(out.toString().indexOf("Example:"))).contains(command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        nonsense                                                          | Unmatched argument
        peer --method eap-tls                                             | sim, aka or aka-prime
        peer --method aka --imsi 12x                                      | decimal digits
        peer --method aka --imsi 001010000000001 --k 465b5ce8b199b49faa5f | 32 hex digits
        lab --config missing.yaml                                         | does not exist
        lab --colour                                                      | Unknown argument
        scenario clear                                                    | either an IMSI or --all
        """)
    void badUsageIsExitTwoWithTheCauseAndNeverTheKey(String arguments, String cause) {
        assertThat(run(arguments)).isEqualTo(2);
        assertThat(err.toString()).contains(cause).doesNotContain("465b5ce8", "\tat ");
        assertThat(out.toString()).isEmpty();
    }

    private int run(String arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments.split(" "));
    }

    private static Stream<CommandLine> all(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream().distinct().flatMap(UsageTest::all));
    }
}
