package dev.quintet.hlr.transfer;

import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.keyfile.Cells;
import dev.quintet.hlr.keyfile.Format;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of an export. A subscriber that a format cannot express becomes a comment, never a row that means something else. */
public final class ExportLines {
    public static final String LEFT_OUT = "# Left out ";

    static final List<Format> FORMATS =
            List.of(Format.CSV, Format.MILENAGE_DB, Format.SRSRAN, Format.OPEN5GS, Format.OSMO_HLR);

    /** Credentials keep OPc and never OP, and the lengths that can have one value only are never stored. */
    private static final Set<CredentialField> NEVER_STORED = Set.of(
            CredentialField.OP,
            CredentialField.WLAN_OP,
            CredentialField.MAC_LENGTH,
            CredentialField.CK_LENGTH,
            CredentialField.IK_LENGTH);

    private static final Set<String> PLAIN = Set.of("algorithm", "k", "opc");
    private static final Set<String> PLAIN_WITH_RES = Set.of("algorithm", "k", "opc", "resLength");

    private final Format format;
    private final List<CredentialField> fields;

    ExportLines(Format format, boolean withKeys) {
        this.format = format;
        this.fields = Stream.of(CredentialField.values())
                .filter(field -> !NEVER_STORED.contains(field) && (withKeys || !field.isSecret()))
                .toList();
    }

    /** Whether a file that begins so is an export without keys. */
    public static boolean isWithoutKeys(String head) {
        return head.startsWith(new ExportLines(Format.CSV, false).header() + "\n");
    }

    String fileName() {
        return switch (format) {
            case MILENAGE_DB -> "milenage_db";
            case SRSRAN -> "user_db.csv";
            case OPEN5GS -> "subscribers.json";
            case OSMO_HLR -> "subscribers.vty";
            default -> "subscribers.csv";
        };
    }

    boolean hasComments() {
        return format != Format.OPEN5GS;
    }

    String header() {
        return switch (format) {
            case OPEN5GS -> "";
            case OSMO_HLR ->
                "# For osmo-hlr's VTY, which takes neither AMF nor SQN: each card resynchronises once.\nenable";
            case MILENAGE_DB -> "# IMSI Ki OPc AMF SQN [RES_len]";
            case SRSRAN -> "# Name,Auth,IMSI,Key,OP_Type,OP/OPc,AMF,SQN,QCI,IP_alloc";
            default ->
                "imsi,amf,sqn,iccid,msisdn,label,barred,non3gppAccess,indLength,wlanSqn,"
                        + fields.stream().map(CredentialField::key).collect(Collectors.joining(","));
        };
    }

    String line(StoredSubscriber subscriber) {
        if (subscriber.credentials().isEmpty()) {
            return leftOut(subscriber, "its keys cannot be opened");
        }
        Map<String, String> values = subscriber.credentials().get().fields();
        if (format == Format.CSV) {
            return csv(subscriber, values);
        }
        if (subscriber.barred()) {
            return leftOut(subscriber, "it is barred");
        }
        Algorithm algorithm = subscriber.credentials().get().algorithm();
        if (format == Format.MILENAGE_DB
                && algorithm == Algorithm.MILENAGE
                && PLAIN_WITH_RES.containsAll(values.keySet())) {
            return String.join(
                            " ",
                            subscriber.imsi().digits(),
                            values.get("k"),
                            values.get("opc"),
                            subscriber.amf().toString(),
                            subscriber.sqn().toString(),
                            values.getOrDefault("resLength", ""))
                    .strip();
        }
        if (format == Format.SRSRAN
                && (algorithm == Algorithm.MILENAGE || algorithm == Algorithm.XOR)
                && PLAIN.containsAll(values.keySet())) {
            // srsRAN wants an OPc even for XOR, and a QCI: 9 is the default bearer's.
            return String.join(
                    ",",
                    "ue" + subscriber.imsi(),
                    algorithm == Algorithm.XOR ? "xor" : "mil",
                    subscriber.imsi().digits(),
                    values.get("k"),
                    "opc",
                    values.getOrDefault("opc", "0".repeat(32)),
                    subscriber.amf().toString(),
                    subscriber.sqn().toString(),
                    "9",
                    "dynamic");
        }
        Optional<String> forCore = switch (format) {
            case OPEN5GS -> CoreLines.open5gs(subscriber, values);
            case OSMO_HLR -> CoreLines.osmoHlr(subscriber, values);
            default -> Optional.empty();
        };
        return forCore.orElseGet(() -> leftOut(subscriber, "this format cannot express its algorithm or settings"));
    }

    private String csv(StoredSubscriber subscriber, Map<String, String> values) {
        String imsi = subscriber.imsi().digits();
        Stream<String> details = Stream.of(
                imsi.length() < Imsi.MAX_DIGITS ? Cells.mark(imsi) : imsi,
                subscriber.amf().toString(),
                subscriber.sqn().toString(),
                Objects.toString(subscriber.iccid(), ""),
                Objects.toString(subscriber.msisdn(), ""),
                Cells.guard(Objects.toString(subscriber.label(), "")),
                Boolean.toString(subscriber.barred()),
                Boolean.toString(subscriber.non3gppAccess()),
                Objects.toString(subscriber.indLength(), ""),
                subscriber.wlanSqn().map(Sqn::toString).orElse(""));
        Stream<String> credentials = fields.stream()
                .map(field -> values.getOrDefault(field.key(), ""))
                .map(value -> Cells.looksRounded(value) ? Cells.mark(value) : value);
        return Stream.concat(details, credentials).map(ExportLines::quoted).collect(Collectors.joining(","));
    }

    private static String quoted(String cell) {
        return cell.contains(",") || cell.contains("\"") || cell.contains(";")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }

    private static String leftOut(StoredSubscriber subscriber, String reason) {
        return LEFT_OUT + subscriber.imsi() + ": " + reason;
    }
}
