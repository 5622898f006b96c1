package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.K_OPC_SWAPPED;
import static dev.quintet.cli.analysis.Finding.Code.OP_AS_OPC;
import static dev.quintet.cli.analysis.Finding.Code.WRONG_KEY;

import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way in which the network may hold the given keys.
 *
 * @param imsi whose keys a key file says they are
 * @param mistake what to report if they fit; empty for the keys as they were given
 */
record Reading(Credentials credentials, Optional<Imsi> imsi, Optional<Finding> mistake) {
    /** The keys as they are. A card's WLAN application may have its own. */
    static Stream<Reading> asGiven(GivenKeys given) {
        return Stream.concat(Stream.of(given.credentials()), given.credentials().wlan().stream())
                .map(credentials -> new Reading(credentials, given.imsi(), Optional.empty()));
    }

    /** The usual mistakes in entering keys. Those that the algorithm does not allow are left out. */
    static Stream<Reading> mistaken(GivenKeys given) {
        Map<String, String> fields = given.credentials().fields();
        String k = fields.getOrDefault("k", "");
        String opc = fields.getOrDefault("opc", "");
        Stream<Optional<Reading>> operatorKey = given.op()
                .map(op -> withOp(given, k, op.reveal().hex()))
                .orElseGet(() -> Stream.of(
                        changed(given, Map.of("op", opc), OP_AS_OPC, "The network takes the given OPc for OP.")));
        Optional<Reading> swapped = changed(
                given, Map.of("k", opc, "opc", k), K_OPC_SWAPPED, "The network has the given K and OPc swapped.");
        Stream<Optional<Reading>> algorithms = Stream.of(
                        Algorithm.XOR, Algorithm.COMP128V1, Algorithm.COMP128V2, Algorithm.COMP128V3)
                .filter(algorithm -> algorithm != given.credentials().algorithm())
                .map(algorithm -> changed(
                        given,
                        Map.of("algorithm", algorithm.toString(), "k", k),
                        WRONG_KEY,
                        "The network has the given K, but runs " + algorithm + " and not "
                                + given.credentials().algorithm() + "."));
        return Stream.concat(Stream.concat(operatorKey, Stream.of(swapped)), algorithms)
                .flatMap(Optional::stream);
    }

    /** Another row of the key file, as when the rows have slipped. */
    static Reading ofOtherSubscriber(GivenKeys other) {
        return new Reading(
                other.credentials(),
                Optional.empty(),
                Optional.of(new Finding(
                        WRONG_KEY,
                        "The network uses the keys that the file gives to "
                                + other.imsi().orElseThrow() + ".")));
    }

    private static Stream<Optional<Reading>> withOp(GivenKeys given, String k, String op) {
        String opc = given.credentials().fields().getOrDefault("opc", "");
        return Stream.of(
                changed(given, Map.of("opc", op), OP_AS_OPC, "The network takes the given OP for OPc."),
                changed(given, Map.of("op", opc), OP_AS_OPC, "The network takes the OPc of the given OP for OP."),
                changed(given, Map.of("k", op, "op", k), K_OPC_SWAPPED, "The network has the given K and OP swapped."));
    }

    private static Optional<Reading> changed(
            GivenKeys given, Map<String, String> changes, Finding.Code code, String sentence) {
        return given.credentials()
                .with(changes)
                .toOptional()
                .map(credentials -> new Reading(credentials, given.imsi(), Optional.of(new Finding(code, sentence))));
    }
}
