package dev.quintet.cli.common;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a subscriber, for the HLR and for a card alike. */
public final class SubscriberOptions {
    @Option(names = "--imsi", paramLabel = "I", description = "The IMSI, 6 to 15 digits.")
    private @Nullable Imsi imsi;

    @Option(
            names = "--k",
            paramLabel = "HEX",
            converter = Converters.Key.class,
            description = "The key K, 32 hex digits.")
    private @Nullable Secret k;

    @Option(names = "--opc", paramLabel = "HEX", converter = Converters.Key.class, description = "OPc, 32 hex digits.")
    private @Nullable Secret opc;

    @Option(names = "--op", paramLabel = "HEX", converter = Converters.Key.class, description = "OP, in place of OPc.")
    private @Nullable Secret op;

    @Option(names = "--sqn", paramLabel = "HEX", description = "The last sequence number used. Default: 0.")
    private @Nullable Sqn sqn;

    public boolean isAnyGiven() {
        return Stream.of(imsi, k, opc, op, sqn).anyMatch(Objects::nonNull);
    }

    public Imsi imsi() {
        if (imsi == null) {
            throw Exit.BAD_INPUT.because("--imsi is missing.");
        }
        return imsi;
    }

    public Milenage keys() {
        if (k == null) {
            throw Exit.BAD_INPUT.because("--k is missing.");
        }
        if (opc != null && op == null) {
            return new Milenage(k, opc);
        }
        if (op != null && opc == null) {
            return Milenage.withOp(k, op);
        }
        throw Exit.BAD_INPUT.because("Give one of --opc and --op.");
    }

    public Sqn sqn() {
        return sqn == null ? Sqn.ZERO : sqn;
    }
}
