package dev.quintet.cli.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.cli.card.CardSource;
import dev.quintet.cli.card.DialectOption;
import dev.quintet.cli.card.InsertedCard;
import dev.quintet.cli.card.TerminalOptions;
import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.cli.peer.ServerOptions;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.peer.conformance.Case;
import dev.quintet.peer.conformance.Grade;
import dev.quintet.peer.conformance.Grader;
import dev.quintet.peer.conformance.Link;
import dev.quintet.peer.conformance.Report;
import dev.quintet.peer.conformance.Setup;
import dev.quintet.peer.terminal.SimTerminal;
import dev.quintet.wire.net.Addresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Grades a RADIUS server against the RFCs. */
@Command(
        name = "conformance",
        description = {
            "Grade a RADIUS server against the RFCs, with one test SIM.",
            "Many cases fail to authenticate on purpose, so use a SIM that no one depends on."
        },
        footer = {
            "  quintet conformance --server 127.0.0.1:1812 --secret testing123 \\",
            "    --junit conformance.xml --imsi 001010000000001 \\",
            "    --k 465b5ce8b199b49faa5f0a2ee238a6bc --opc cd63cb71954a9f4e48a5994e37a02baf"
        })
public final class ConformanceCommand extends BaseCommand {
    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Mixin
    private final CardSource source = new CardSource();

    @Mixin
    private final TerminalOptions terminal = new TerminalOptions();

    @Mixin
    private final DialectOption via = new DialectOption();

    @Mixin
    private final CaseFilter filter = new CaseFilter();

    @Option(
            names = "--realm",
            paramLabel = "REALM",
            description = "Default: the IMSI's 3gppnetwork.org realm. May be empty.")
    private @Nullable Nai realm;

    @Option(names = "--list", description = "List the cases, and send nothing.")
    private boolean list;

    @Option(names = "--strict", description = "Exit 1 on warnings too.")
    private boolean strict;

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the report as JUnit XML.")
    private @Nullable Path junit;

    @Override
    protected Exit run() throws IOException {
        Dialect dialect = via.value();
        List<EapMethod> methods = filter.methods(dialect == Dialect.GSM);
        List<Case> cases = filter.select(methods);
        if (list) {
            if (json) {
                Json.print(out(), JsonReport.of(cases));
            } else {
                Table.print(out(), cases);
            }
            return Exit.OK;
        }
        OutputFile xml = junit == null ? null : OutputFile.of("--junit", junit);
        InetSocketAddress address = server.address();
        Report report = grade(address, dialect, methods, cases);
        if (json) {
            Json.print(out(), JsonReport.of(Addresses.format(address), report));
        } else {
            Table.print(out(), report);
        }
        if (xml != null) {
            xml.write(
                    JunitReport::isReport,
                    err(),
                    file -> file.write(JunitReport.of(report, strict).getBytes(UTF_8)));
        }
        return judge(report);
    }

    private Report grade(InetSocketAddress address, Dialect dialect, List<EapMethod> methods, List<Case> cases)
            throws IOException {
        try (InsertedCard card = terminal.insert(source)) {
            SimTerminal sim = SimTerminal.open(card.channel(), dialect, terminal.pin());
            String home = realm == null ? sim.realm() : realm.bytes().latin1();
            if (Nai.permanent(EapMethod.SIM, sim.imsi(), home).bytes().size() > Nai.MAX_SIZE) {
                throw Exit.BAD_INPUT.because("--realm makes the identity longer than " + Nai.MAX_SIZE + " bytes.");
            }
            return Grader.grade(
                    new Setup(
                            Link.udp(address),
                            server.secret(),
                            server.timeout(),
                            sim,
                            sim.imsi(),
                            home,
                            methods,
                            Randomness.secure()),
                    cases);
        } catch (Grader.NoAnswer e) {
            throw Exit.NO_ANSWER.because("No answer from " + Addresses.format(address) + ". " + e.getMessage()
                    + " Check --server and --secret, and that it knows this machine as a client.");
        }
    }

    private Exit judge(Report report) {
        if (report.lostServer()) {
            err().println("The server stopped answering during the run.");
            return Exit.NO_ANSWER;
        }
        return report.count(Grade.FAIL) + report.count(Grade.NOT_RUN) + (strict ? report.count(Grade.WARNING) : 0) > 0
                ? Exit.FAILED
                : Exit.OK;
    }
}
