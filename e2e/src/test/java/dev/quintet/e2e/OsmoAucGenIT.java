package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.e2e.rig.Program;
import dev.quintet.e2e.rig.Tools;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our algorithms against Osmocom's, on seeded random inputs. */
class OsmoAucGenIT {
    private static final int ROUNDS = 20;

    private final String tool = Tools.require("osmo-auc-gen", "libosmocore-utils");
    private final Randomness random = Randomness.from(new Random(128));

    @ParameterizedTest
    @ValueSource(strings = {"COMP128v1", "COMP128v2", "COMP128v3", "XOR"})
    void tripletsAgree(String algorithm) {
        for (int round = 0; round < ROUNDS; round++) {
            Map<String, String> fields = fields(algorithm, round);
            Rand rand = Rand.fresh(random);

            assertThat(values(run("-2", fields, rand)))
                    .containsAllEntriesOf(
                            shown(credentials(fields).triplet(rand).orElseThrow()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MILENAGE", "XOR"})
    void quintetsAndTheirTripletsAgree(String algorithm) {
        for (int round = 0; round < ROUNDS; round++) {
            Map<String, String> fields = fields(algorithm, round);
            Rand rand = Rand.fresh(random);
            Amf amf = new Amf(random.next(2).u16(0));
            Map<String, String> theirs = values(run(
                    "-3",
                    fields,
                    rand,
                    "-f",
                    amf,
                    "-s",
                    Sqn.of(random.next(Sqn.SIZE)).value()));
            // The tool moves the SQN that it is given, differently for each algorithm, and prints the one that it used.
            Sqn sqn = new Sqn(Long.parseLong(theirs.get("SQN")));
            Credentials credentials = credentials(fields);
            Quintet quintet = credentials.aka().orElseThrow().quintet(rand, sqn, amf);
            AkaKeys.Plain keys = (AkaKeys.Plain) quintet.keys();

            assertThat(theirs)
                    .containsEntry("AUTN", quintet.autn().bytes().hex())
                    .containsEntry("RES", quintet.xres().reveal().hex())
                    .containsEntry("CK", keys.ck().reveal().hex())
                    .containsEntry("IK", keys.ik().reveal().hex())
                    .containsAllEntriesOf(shown(credentials.triplet(rand).orElseThrow()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MILENAGE", "XOR"})
    void itReadsTheSqnFromOurAutsAndRefusesADamagedOne(String algorithm) {
        for (int round = 0; round < ROUNDS / 2; round++) {
            Map<String, String> fields = fields(algorithm, round);
            Rand rand = Rand.fresh(random);
            Sqn sqn = Sqn.of(random.next(Sqn.SIZE));
            Octets auts =
                    credentials(fields).aka().orElseThrow().auts(rand, sqn).bytes();
            Octets damaged = auts.overwrite(round, Octets.of(~auts.u8(round)));

            assertThat(values(run("-3", fields, rand, "-f", Amf.ZERO, "-A", auts)))
                    .containsEntry("SQN.MS", Long.toString(sqn.value()));
            assertThat(run("-3", fields, rand, "-f", Amf.ZERO, "-A", damaged).err())
                    .contains("incorrect");
        }
    }

    /** Milenage takes OP and OPc by turns. */
    private Map<String, String> fields(String algorithm, int round) {
        Map<String, String> fields = new HashMap<>(
                Map.of("algorithm", algorithm, "k", random.next(16).hex()));
        if (algorithm.equals("MILENAGE")) {
            fields.put(round % 2 == 0 ? "op" : "opc", random.next(16).hex());
        }
        return fields;
    }

    private Program.Result run(String generation, Map<String, String> fields, Rand rand, Object... more) {
        List<String> operator = Stream.of("op", "opc")
                .filter(fields::containsKey)
                .flatMap(name -> Stream.of("--" + name, fields.get(name)))
                .toList();
        return Program.run(
                tool,
                generation,
                "-a",
                fields.get("algorithm"),
                "-k",
                fields.get("k"),
                operator,
                "-r",
                rand.bytes(),
                List.of(more));
    }

    private static Credentials credentials(Map<String, String> fields) {
        return Credentials.parse(fields).orThrow(IllegalArgumentException::new);
    }

    private static Map<String, String> values(Program.Result result) {
        return result.expect(0)
                .out()
                .lines()
                .map(line -> line.split(":\t", 2))
                .filter(parts -> parts.length == 2)
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    }

    private static Map<String, String> shown(Triplet triplet) {
        return Map.of(
                "SRES",
                triplet.sres().reveal().hex(),
                "Kc",
                triplet.kc().reveal().hex());
    }
}
