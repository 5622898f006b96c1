package dev.quintet.hlr.keyfile;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the algorithm and the keys of one row. */
final class CredentialsReader {
    private final Layout layout;
    private final Row row;
    private final ReadOptions options;
    private final RowCells cells;
    private final Map<CredentialField, String> fields = new EnumMap<>(CredentialField.class);

    /** The last field whose name {@link Credentials} asked for, which is the one that its error is about. */
    private @Nullable CredentialField subject;

    CredentialsReader(Layout layout, Row row, ReadOptions options, RowCells cells) {
        this.layout = layout;
        this.row = row;
        this.options = options;
        this.cells = cells;
    }

    Optional<Credentials> read() {
        int before = cells.faults();
        layout.fields().forEach((field, index) -> take(field, index, () -> layout.place(field)));
        settleAlgorithm();
        boolean needsOp = !fields.containsKey(CredentialField.ALGORITHM)
                || Algorithm.parse(fields.get(CredentialField.ALGORITHM))
                        .fold(Algorithm::hasOperatorKey, unknown -> false);
        if (needsOp && layout.has(Column.OP_VALUE)) {
            takeTypedOperatorKey();
        } else if (needsOp && layout.has(Column.OP_TYPE)) {
            checkOperatorKeyType();
        }
        if (needsOp && cells.faults() == before && fields.containsKey(CredentialField.K)) {
            settleOperatorKey();
        }
        return cells.faults() > before
                ? Optional.empty()
                : Credentials.parse(fields, this::name).fold(Optional::of, this::refuse);
    }

    /** After a {@link #read} that succeeded: the OP, if the row's OPc was computed from one. */
    @Nullable
    Secret op() {
        String hex = fields.get(CredentialField.OP);
        return hex == null ? null : Secret.fromHex(hex);
    }

    private void take(CredentialField field, int index, Supplier<Findings.Place> place) {
        String cell = row.cell(index);
        String value = Cells.value(cell);
        // To hostapd a RES length of 0 is the default.
        if (value.isEmpty() || (field == CredentialField.RES_LENGTH && value.equals("0"))) {
            return;
        }
        if (field == CredentialField.ALGORITHM || field == CredentialField.GSM_ALGORITHM) {
            fields.put(
                    field,
                    CellValues.algorithm(
                            value,
                            Headings.plain(layout.names().get(index).theirs()).startsWith("algoid")));
        } else if (!TransportKeys.KEYS.contains(field)) {
            fields.put(field, value);
        } else {
            takeKey(field, cell, place);
        }
    }

    private void takeKey(CredentialField field, String cell, Supplier<Findings.Place> place) {
        String hex = Cells.hex(cell);
        if (Cells.looksRounded(hex) && !Cells.isMarked(cell)) {
            cells.refuse(
                    place.get(),
                    FaultCause.ROUNDED_KEY,
                    "is 15 digits and then zeros, as when a spreadsheet rounds a number");
            return;
        }
        String key = cells.parse(
                cell,
                place,
                unused -> CellValues.key(hex)
                        .fold(sized -> options.transportKeys().decrypt(field, sized), Parsed::malformed));
        if (key != null) {
            fields.put(field, key);
        }
    }

    /** Applies the source's default algorithm. Where a row has only a 2G key, that becomes the subscriber's key. */
    private void settleAlgorithm() {
        if (fields.keySet().equals(Set.of(CredentialField.GSM_ALGORITHM, CredentialField.GSM_K))) {
            fields.put(CredentialField.ALGORITHM, fields.remove(CredentialField.GSM_ALGORITHM));
            fields.put(CredentialField.K, fields.remove(CredentialField.GSM_K));
        } else if (layout.format().defaultAlgorithm() != Algorithm.MILENAGE) {
            fields.putIfAbsent(
                    CredentialField.ALGORITHM,
                    layout.format().defaultAlgorithm().toString());
        }
        if (layout.kind() == Layout.Kind.POSITION
                && layout.has(CredentialField.ALGORITHM)
                && !fields.containsKey(CredentialField.ALGORITHM)) {
            cells.refuse(layout.place(CredentialField.ALGORITHM), FaultCause.MISSING_VALUE, "is missing");
        }
        // srsUE's configuration keeps an OPc beside XOR, which has no use for one.
        if (layout.format() == Format.SRSUE && "xor".equalsIgnoreCase(fields.get(CredentialField.ALGORITHM))) {
            fields.keySet().removeAll(Set.of(CredentialField.OP, CredentialField.OPC));
        }
    }

    private void takeTypedOperatorKey() {
        cells.require(Column.OP_TYPE);
        CredentialField type = cells.read(
                Column.OP_TYPE,
                cell -> CredentialField.named(Cells.value(cell))
                        .filter(field -> field == CredentialField.OP || field == CredentialField.OPC)
                        .map(Parsed::ok)
                        .orElse(Parsed.malformed("must be op or opc")));
        if (type != null) {
            take(type, requireNonNull(layout.columns().get(Column.OP_VALUE)), () -> layout.place(Column.OP_VALUE));
        }
    }

    private void checkOperatorKeyType() {
        Optional<CredentialField> type = CredentialField.named(Cells.value(layout.cell(row, Column.OP_TYPE)));
        boolean hasOne = fields.containsKey(CredentialField.OP) || fields.containsKey(CredentialField.OPC);
        if (hasOne && type.filter(said -> !fields.containsKey(said)).isPresent()) {
            cells.refuse(
                    layout.place(Column.OP_TYPE),
                    FaultCause.KEYS_DISAGREE,
                    "says OP where the key is named OPc, or the reverse");
        }
    }

    private void settleOperatorKey() {
        boolean hasOp = fields.containsKey(CredentialField.OP);
        boolean hasOpc = fields.containsKey(CredentialField.OPC);
        if (!hasOp && !hasOpc) {
            options.op()
                    .ifPresentOrElse(
                            op -> fields.put(CredentialField.OP, op.reveal().hex()),
                            () -> cells.refuse(
                                    layout.place(CredentialField.OPC), FaultCause.NO_OPERATOR_KEY, "is missing"));
            return;
        }
        if (options.op().isPresent()) {
            cells.warn("has an OP or OPc of its own, so --op was not used");
        }
        if (hasOp && hasOpc) {
            Map<CredentialField, String> byOp = new EnumMap<>(fields);
            byOp.remove(CredentialField.OPC);
            fields.remove(CredentialField.OP);
            if (!Credentials.parse(byOp, Layout::name).equals(Credentials.parse(fields, Layout::name))) {
                cells.refuse(
                        layout.place(CredentialField.OPC),
                        FaultCause.KEYS_DISAGREE,
                        "is not what this row's Ki and OP give");
            }
        }
    }

    private String name(CredentialField field) {
        subject = field;
        return Layout.name(field);
    }

    private Optional<Credentials> refuse(String problem) {
        if (subject == null) {
            cells.refuse(null, FaultCause.INVALID_VALUE, problem);
        } else {
            cells.refuse(
                    layout.place(subject),
                    fields.containsKey(subject) ? FaultCause.INVALID_VALUE : FaultCause.MISSING_VALUE,
                    problem.substring(Layout.name(subject).length() + 1));
        }
        return Optional.empty();
    }
}
