package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.subscriber.Details;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a subscriber of one row, or reports each cell that keeps it from being one. */
final class RowReader {
    private static final String SCIENTIFIC =
            "is in scientific notation: a spreadsheet has taken it for a number and lost digits. " + CellValues.AS_TEXT;

    private final Layout layout;
    private final Row row;
    private final ReadOptions options;
    private final Findings findings;
    private boolean refused;

    RowReader(Layout layout, Row row, ReadOptions options, Findings findings) {
        this.layout = layout;
        this.row = row;
        this.options = options;
        this.findings = findings;
    }

    Optional<Entry> entry() {
        if (!fits()) {
            return Optional.empty();
        }
        Imsi imsi = imsi();
        Credentials credentials = credentials();
        if (layout.format() == Format.MILENAGE_DB || layout.format() == Format.SRSRAN) {
            require(Column.AMF);
            require(Column.SQN);
        }
        Amf amf = read(Column.AMF, CellValues::amf);
        Sqn sqn = read(Column.SQN, this::sqn);
        Sqn wlanSqn = read(Column.WLAN_SQN, this::sqn);
        Integer indLength = read(Column.IND_LENGTH, CellValues::indLength);
        String iccid = detail(Column.ICCID, cell -> CellValues.iccid(cell, layout.format() == Format.VENDOR));
        String msisdn = detail(Column.MSISDN, cell -> Details.parseMsisdn(CellValues.number(cell)));
        String label = detail(
                Column.LABEL,
                cell -> Details.parseLabel(Cells.text(cell).replace('\n', ' ').replace('\t', ' ')));
        Boolean barred = read(Column.BARRED, CellValues::flag);
        Boolean access = read(Column.NON_3GPP_ACCESS, CellValues::flag);
        return refused || imsi == null || credentials == null
                ? Optional.empty()
                : Optional.of(new Entry(
                        row.line(),
                        imsi,
                        credentials,
                        amf,
                        sqn,
                        wlanSqn,
                        indLength,
                        iccid,
                        msisdn,
                        label,
                        barred,
                        access));
    }

    /** The IMSI, and {@code RAND:SRES:Kc}. */
    Optional<Map.Entry<Imsi, String>> triplet() {
        if (!fits()) {
            return Optional.empty();
        }
        Imsi imsi = imsi();
        String triplet = part(Column.RAND, Rand.SIZE) + ":" + part(Column.SRES, Triplet.SRES_SIZE) + ":"
                + part(Column.KC, Triplet.KC_SIZE);
        return refused || imsi == null ? Optional.empty() : Optional.of(Map.entry(imsi, triplet));
    }

    private @Nullable Octets part(Column column, int size) {
        require(column);
        return read(column, cell -> Octets.parseHex(Cells.hex(cell), size));
    }

    /** A cell too many or too few may have moved the others into the wrong columns. */
    private boolean fits() {
        boolean fits = layout.format() != Format.VENDOR || row.cells().size() == layout.width();
        for (int index = layout.width(); index < row.cells().size(); index++) {
            fits &= !row.has(index);
        }
        if (!fits) {
            findings.refuse(row.line(), null, "has " + row.cells().size() + " columns, not " + layout.width());
        }
        return fits;
    }

    private @Nullable Imsi imsi() {
        require(Column.IMSI);
        return read(Column.IMSI, cell -> {
            // FreeRADIUS keeps triplets under the EAP-SIM user name, which is 1 and the IMSI.
            boolean userName =
                    layout.format() == Format.TRIPLETS && Cells.value(cell).matches("1[0-9]{15}");
            return CellValues.imsi(userName ? Cells.value(cell).substring(1) : cell, options.shortImsis());
        });
    }

    private Parsed<Sqn> sqn(String cell) {
        if (layout.format() == Format.OPEN5GS) {
            return CellValues.decimalSqn(cell);
        }
        String hex = CellValues.number(cell);
        if (layout.format() == Format.CSV
                && hex.length() > 1
                && hex.length() != 2 * Sqn.SIZE
                && Cells.isDigits(Cells.value(cell))) {
            findings.warn(row.line(), "the SQN could be decimal, and was read as hex");
        }
        return Sqn.parse(hex);
    }

    private @Nullable Credentials credentials() {
        boolean refusedBefore = refused;
        refused = false;
        Map<CredentialField, String> fields = new EnumMap<>(CredentialField.class);
        layout.fields().forEach((field, index) -> take(fields, field, row.cell(index), () -> layout.describe(field)));
        if (fields.getOrDefault(CredentialField.ALGORITHM, "").equalsIgnoreCase("mil")) {
            fields.remove(CredentialField.ALGORITHM);
        }
        boolean needsOp = Algorithm.parse(fields.getOrDefault(CredentialField.ALGORITHM, "milenage"))
                .fold(Algorithm::hasOperatorKey, unknown -> false);
        if (needsOp && layout.columns().containsKey(Column.OP_VALUE)) {
            require(Column.OP_TYPE);
            CredentialField type = read(
                    Column.OP_TYPE,
                    cell -> CredentialField.named(Cells.value(cell))
                            .filter(field -> field == CredentialField.OP || field == CredentialField.OPC)
                            .map(Parsed::ok)
                            .orElse(Parsed.malformed("must be op or opc")));
            if (type != null) {
                take(fields, type, layout.cell(row, Column.OP_VALUE), () -> layout.describe(Column.OP_VALUE));
            }
        }
        if (needsOp && !refused && fields.containsKey(CredentialField.K)) {
            settleOperatorKey(fields);
        }
        Credentials credentials = refused
                ? null
                : Credentials.parse(fields, Layout::name)
                        .fold(Optional::of, problem -> {
                            refuseField(problem);
                            return Optional.<Credentials>empty();
                        })
                        .orElse(null);
        refused |= refusedBefore;
        return credentials;
    }

    private void take(
            Map<CredentialField, String> fields, CredentialField field, String cell, Supplier<String> column) {
        String value = Cells.value(cell);
        if (value.isEmpty()) {
            return;
        }
        if (!TransportKeys.KEYS.contains(field)) {
            // To hostapd a RES length of 0 is the default.
            if (field != CredentialField.RES_LENGTH || !value.equals("0")) {
                fields.put(field, value);
            }
            return;
        }
        String key = parse(
                cell,
                column,
                text -> CellValues.key(text)
                        .fold(hex -> options.transportKeys().decrypt(field, hex), Parsed::malformed));
        if (key != null) {
            fields.put(field, key);
        }
    }

    private void settleOperatorKey(Map<CredentialField, String> fields) {
        boolean hasOp = fields.containsKey(CredentialField.OP);
        boolean hasOpc = fields.containsKey(CredentialField.OPC);
        if (!hasOp && !hasOpc) {
            options.op()
                    .ifPresentOrElse(
                            op -> fields.put(CredentialField.OP, op.reveal().hex()),
                            () -> refuse(
                                    layout.describe(CredentialField.OPC),
                                    "is missing. If the cards share an OP, give it with --op"));
            return;
        }
        if (options.op().isPresent()) {
            findings.warn(row.line(), "has an OP or OPc of its own, so --op was not used");
        }
        if (hasOp && hasOpc) {
            Map<CredentialField, String> byOp = new EnumMap<>(fields);
            byOp.remove(CredentialField.OPC);
            fields.remove(CredentialField.OP);
            if (!Credentials.parse(byOp, Layout::name).equals(Credentials.parse(fields, Layout::name))) {
                refuse(
                        layout.describe(CredentialField.OPC),
                        "is not what this row's Ki and OP give. Remove the wrong one");
            }
        }
    }

    /** A complaint about credentials begins with its field's name. */
    private void refuseField(String problem) {
        String name = problem.substring(0, Math.max(0, problem.indexOf(' ')));
        CredentialField.named(name)
                .ifPresentOrElse(
                        field -> refuse(layout.describe(field), problem.substring(name.length() + 1)),
                        () -> refuse(null, problem));
    }

    private void require(Column column) {
        if (Cells.value(layout.cell(row, column)).isEmpty()) {
            refuse(layout.describe(column), "is missing");
        }
    }

    private <T> @Nullable T read(Column column, Function<String, Parsed<T>> parser) {
        String cell = layout.cell(row, column);
        return Cells.value(cell).isEmpty() ? null : parse(cell, () -> layout.describe(column), parser);
    }

    private <T> @Nullable T parse(String cell, Supplier<String> column, Function<String, Parsed<T>> parser) {
        Parsed<T> parsed = Cells.isScientific(Cells.value(cell)) ? Parsed.malformed(SCIENTIFIC) : parser.apply(cell);
        if (parsed instanceof Parsed.Malformed<T> malformed) {
            refuse(column.get(), malformed.problem());
        }
        return parsed.toOptional().orElse(null);
    }

    /** No authentication depends on these, so a damaged one does not cost the user the whole file. */
    private @Nullable String detail(Column column, Function<String, Parsed<String>> parser) {
        String cell = layout.cell(row, column);
        if (Cells.trim(cell).isEmpty()) {
            return null;
        }
        Parsed<String> parsed = parser.apply(cell);
        if (parsed instanceof Parsed.Malformed<String> malformed) {
            findings.warn(
                    row.line(),
                    "column " + layout.describe(column) + " was left out, because "
                            + (Cells.isScientific(Cells.value(cell))
                                    ? "a spreadsheet has rounded it"
                                    : "it " + malformed.problem()));
        }
        return parsed.toOptional().filter(text -> !text.isEmpty()).orElse(null);
    }

    private void refuse(@Nullable String column, String problem) {
        refused = true;
        findings.refuse(row.line(), column, problem);
    }
}
