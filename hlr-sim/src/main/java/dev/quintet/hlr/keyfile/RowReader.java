package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.subscriber.Details;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one row as a subscriber, or reports each of its bad cells. */
final class RowReader {
    private static final Pattern QCI = Pattern.compile("[0-9]{1,3}([.,]0+)?");
    private static final Pattern IP_ALLOCATION = Pattern.compile("dynamic|([0-9]+\\.){3}[0-9]+");
    private static final Pattern ZERO = Pattern.compile("0");
    private static final Pattern ONE = Pattern.compile("1");

    private final Layout layout;
    private final Row row;
    private final ReadOptions options;
    private final SqnReader sqns;
    private final Findings findings;
    private final RowCells cells;

    RowReader(Layout layout, Row row, ReadOptions options, SqnReader sqns, Findings findings) {
        this.layout = layout;
        this.row = row;
        this.options = options;
        this.sqns = sqns;
        this.findings = findings;
        this.cells = new RowCells(layout, row, findings);
    }

    Optional<Entry> entry() {
        if (!fits()) {
            return Optional.empty();
        }
        Imsi imsi = imsi();
        CredentialsReader keys = new CredentialsReader(layout, row, options, cells);
        Optional<Credentials> credentials = keys.read();
        if (layout.kind() == Layout.Kind.POSITION) {
            Stream.of(Column.AMF, Column.SQN).filter(layout::has).forEach(cells::require);
        }
        Amf amf = cells.read(Column.AMF, this::amf);
        Sqn sqn = cells.read(Column.SQN, cell -> sqns.read(layout, row.line(), Column.SQN, cell));
        Sqn wlanSqn = cells.read(Column.WLAN_SQN, cell -> sqns.read(layout, row.line(), Column.WLAN_SQN, cell));
        Integer indLength = cells.read(Column.IND_LENGTH, CellValues::indLength);
        String iccid = cells.detail(Column.ICCID, cell -> CellValues.iccid(cell, layout.format() == Format.VENDOR));
        String msisdn = cells.detail(Column.MSISDN, RowReader::msisdn);
        String label = cells.detail(
                Column.LABEL,
                cell -> Details.parseLabel(Cells.text(cell).replace('\n', ' ').replace('\t', ' ')));
        Boolean barred = layout.has(Column.SERVICE)
                ? cells.read(Column.SERVICE, CellValues::isInactive)
                : cells.read(Column.BARRED, CellValues::flag);
        Boolean access = cells.read(Column.NON_3GPP_ACCESS, CellValues::flag);
        if (layout.has(Column.QCI) && !lacksOnlyQci()) {
            cells.expect(Column.QCI, QCI, "must be a QCI. A cell before it may be missing or out of place");
        }
        if (!Cells.value(layout.cell(row, Column.GSM_VARIANT)).isEmpty()) {
            cells.warn("names a 2G algorithm, which was not read: EAP-SIM will use Milenage");
        }
        cells.expect(Column.ENCRYPTION, ZERO, "says that the key is encrypted, in a way that Quintet cannot undo");
        cells.expect(Column.COUNT, ONE, "makes several subscribers of one entry. List each");
        return cells.faults() > 0 || imsi == null
                ? Optional.empty()
                : credentials.map(known -> new Entry(
                        row.line(),
                        imsi,
                        known,
                        amf,
                        sqn,
                        wlanSqn,
                        indLength,
                        iccid,
                        msisdn,
                        label,
                        barred,
                        access,
                        keys.op()));
    }

    /** The IMSI, and {@code RAND:SRES:Kc}. */
    Optional<Map.Entry<Imsi, String>> triplet() {
        if (!fits()) {
            return Optional.empty();
        }
        Imsi imsi = imsi();
        String triplet = part(Column.RAND, Rand.SIZE) + ":" + part(Column.SRES, Triplet.SRES_SIZE) + ":"
                + part(Column.KC, Triplet.KC_SIZE);
        return cells.faults() > 0 || imsi == null ? Optional.empty() : Optional.of(Map.entry(imsi, triplet));
    }

    private @Nullable Octets part(Column column, int size) {
        cells.require(column);
        return cells.read(column, cell -> Octets.parseHex(Cells.hex(cell), size));
    }

    /** Refuses a row with an extra cell, which may have shifted the others into the wrong columns. */
    private boolean fits() {
        boolean fits = layout.format() != Format.VENDOR || row.cells().size() == layout.width();
        for (int index = layout.width(); index < row.cells().size(); index++) {
            fits &= !row.has(index);
        }
        if (!fits) {
            findings.refuse(
                    row.line(),
                    null,
                    FaultCause.WRONG_WIDTH,
                    "has " + row.cells().size() + " columns, not " + layout.width());
            return false;
        }
        for (int index = 0;
                layout.kind() == Layout.Kind.POSITION && index < layout.names().size();
                index++) {
            if (layout.names().get(index).equals(Layout.BLANK) && row.has(index)) {
                findings.refuse(
                        row.line(),
                        null,
                        FaultCause.UNKNOWN_COLUMNS,
                        "fills column " + (index + 1) + ", which is empty in the first row");
                return false;
            }
        }
        return true;
    }

    /** Whether a srsRAN row omits just its QCI: the AMF and the SQN are in place, and the IP allocation follows at once. */
    private boolean lacksOnlyQci() {
        return CellValues.isPaddedSqn(Cells.hex(layout.cell(row, Column.SQN)))
                && IP_ALLOCATION
                        .matcher(Cells.value(layout.cell(row, Column.QCI)))
                        .matches()
                && Cells.hex(layout.cell(row, Column.AMF)).length() == 4;
    }

    private @Nullable Imsi imsi() {
        cells.require(Column.IMSI);
        String cell = layout.cell(row, Column.IMSI);
        // FreeRADIUS keeps triplets under the EAP-SIM identity, which is 1 and the IMSI.
        String user = layout.format() == Format.TRIPLETS ? CellValues.withoutRealm(Cells.value(cell)) : "";
        String digits = user.length() == Imsi.MAX_DIGITS + 1 && user.startsWith("1")
                ? user.substring(1)
                : CellValues.imsiDigits(cell);
        if (!options.shortImsis() && CellValues.mayHaveLostZeros(digits, cell)) {
            cells.refuse(
                    layout.place(Column.IMSI),
                    FaultCause.SHORT_IMSI,
                    "has " + digits.length() + " digits, not 15, as when a spreadsheet drops leading zeros");
            return null;
        }
        return cells.read(Column.IMSI, unused -> Imsi.parse(digits));
    }

    private Parsed<Amf> amf(String cell) {
        return layout.format().hasNumericAmf() && Cells.isDigits(cell)
                ? CellValues.decimalAmf(cell)
                : CellValues.amf(cell);
    }

    private static Parsed<String> msisdn(String cell) {
        String first = CellValues.firstMsisdn(cell);
        return first.isEmpty() ? Parsed.ok("") : Details.parseMsisdn(CellValues.number(first));
    }
}
