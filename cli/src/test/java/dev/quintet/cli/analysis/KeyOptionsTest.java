package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Expect.none;
import static dev.quintet.cli.analysis.Expect.only;
import static dev.quintet.core.eap.EapMethod.AKA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Quintet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

/** Keys from flags and from files. */
class KeyOptionsTest {
    private static final String K = Bench.K.reveal().hex();
    private static final String OP = Bench.OP.reveal().hex();
    private static final String OPC = Bench.KEYS.opc().reveal().hex();
    private static final String OTHER_K = Bench.OTHER_KEYS.k().reveal().hex();

    private final Bench bench = new Bench();

    @TempDir
    Path folder;

    @Test
    void aGivenOpShowsThatTheNetworkTookItForOpc() throws IOException {
        bench.hlr = new Milenage(Bench.K, Bench.OP);
        Recording refused = bench.run(AKA);

        only(analyse(refused, "--k", K, "--op", OP), "op-as-opc", "the given OP for OPc");
        only(analyse(refused, "--keys", file("imsi,k,op", row(K, OP))), "op-as-opc", "the given OP for OPc");
        only(analyse(refused, "--keys", file("imsi,k", row(K)), "--op", OP), "op-as-opc", "the given OP for OPc");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aFileIsSearchedForAPseudonymsSubscriber(EapMethod method) throws IOException {
        bench.run(method);
        bench.memory.forgetReauth(method);
        Recording byPseudonym = bench.run(method);
        String stranger = "001010000000002," + OTHER_K + "," + OPC;

        Analysis found = analyse(byPseudonym, "--keys", file("imsi,k,opc", stranger, row(K, OPC)));
        none(found);
        assertThat(found.imsi()).contains(Bench.IMSI);
        none(analyse(byPseudonym, "--keys", file("imsi,k,opc", stranger)), "no row of --keys fits");
    }

    @Test
    void aFileThatLacksOrMisplacesTheSubscriber() throws IOException {
        Recording accepted = bench.run(AKA);
        String neighbour = "001010000000002," + K + "," + OPC;

        none(analyse(accepted, "--keys", file("imsi,k,opc", neighbour)), "no row for 001010000000001");
        only(
                analyse(accepted, "--keys", file("imsi,k,opc", row(OTHER_K, OPC), neighbour)),
                "wrong-key",
                "gives to 001010000000002");
    }

    @Test
    void otherLayoutsAndAlgorithms() throws IOException {
        Recording accepted = bench.run(AKA);
        Quintet quintet = bench.lastQuintet;
        AkaKeys.Plain keys = (AkaKeys.Plain) quintet.keys();
        String recorded = String.join(
                ":",
                quintet.rand().bytes().hex(),
                quintet.autn().bytes().hex(),
                quintet.xres().reveal().hex(),
                keys.ck().reveal().hex(),
                keys.ik().reveal().hex());

        for (Analysis analysis : List.of(
                analyse(accepted, "--keys", file(Bench.IMSI + " " + K + " " + OPC + " 8000 000000000000")),
                analyse(accepted, "--keys", file(OPC + "," + row(K)), "--columns", "opc,imsi,k"),
                analyse(accepted, "--quintets", recorded))) {
            none(analysis);
            assertThat(analysis.keysByFrame()).hasSize(4);
        }
        none(analyse(accepted, "--algorithm", "comp128v1", "--k", K), "have no quintet");
    }

    @Test
    void badInputIsRefusedWithoutItsKey() throws IOException {
        refused("--opc or --op is missing", "--k", K);
        refused("--k must be 32 hex digits", "--k", K + "00", "--opc", OPC);
        refused("there is no such file", "--keys", K);
        refused("folder", "--keys", folder.toString());
        refused("--k does not go with --keys", "--keys", file("imsi,k,opc", row(K, OPC)), "--k", K);
        refused("give --keys", "--columns", "imsi,k,opc");
        refused("Line 2", "--keys", file("imsi,k,opc", row(K + "0", OPC)));
        refused("other keys than an earlier line", "--keys", file("imsi,k,opc", row(K, OPC), row(OTHER_K, OPC)));
    }

    private static void refused(String problem, String... flags) {
        assertThatThrownBy(() -> secrets(flags))
                .isInstanceOf(CommandFailure.class)
                .hasMessageContaining(problem)
                .hasMessageNotContainingAny(K, OPC);
    }

    private static Analysis analyse(Recording recording, String... flags) {
        return new Analyser(secrets(flags)).analyse(recording.captured());
    }

    private static Secrets secrets(String... flags) {
        KeyOptions options = new KeyOptions();
        Converters.register(new CommandLine(options)).parseArgs(flags);
        return options.secrets();
    }

    private static String row(String... cells) {
        return Bench.IMSI + "," + String.join(",", cells);
    }

    private String file(String... lines) throws IOException {
        return Files.write(Files.createTempFile(folder, "keys", ""), List.of(lines))
                .toString();
    }
}
