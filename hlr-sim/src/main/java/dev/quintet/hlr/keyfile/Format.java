package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The layouts of key files. Each but Open5GS's may also be a sheet of a workbook. */
public enum Format {
    CSV("csv", "a header row with IMSI and Ki"),
    PYSIM("pysim", "name, ICCID, MCC, MNC, IMSI, SMSP, Ki, OPc"),
    VENDOR("vendor", "a var_Out line with IMSI and KI"),
    MILENAGE_DB("milenage_db", "IMSI Ki OPc AMF SQN"),
    SRSRAN("srsran", "name, mil or xor, IMSI, key, op or opc, its value, AMF, SQN"),
    OPEN5GS("open5gs", "JSON objects with imsi and security"),
    TRIPLETS("triplets", "IMSI, RAND, SRES and Kc in any order");

    private final String id;
    private final String shape;

    Format(String id, String shape) {
        this.id = id;
        this.shape = shape;
    }

    public static Parsed<Format> parse(String text) {
        return Stream.of(values())
                .filter(format -> format.id.equalsIgnoreCase(text.replace('-', '_')))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be one of "
                        + Stream.of(values()).map(Format::toString).collect(Collectors.joining(", "))));
    }

    String shape() {
        return shape;
    }

    @Override
    public String toString() {
        return id;
    }
}
