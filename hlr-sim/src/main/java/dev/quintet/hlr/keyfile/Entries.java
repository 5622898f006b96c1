package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Imsi;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Turns the rows of a file of any syntax into subscribers, and passes the valid ones to the sink. */
final class Entries {
    static final String EMPTY = "The file has no subscribers.";

    /** Ends the reading of a file that has more faults than are shown. */
    static final class TooManyErrors extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final ReadOptions options;
    private final Entry.Sink sink;
    private final Findings findings;
    private final SqnReader sqns;
    private final TripletSets triplets = new TripletSets();
    private Optional<Format> format = Optional.empty();
    private int count;

    Entries(ReadOptions options, Entry.Sink sink, Findings findings) {
        this.options = options;
        this.sink = sink;
        this.findings = findings;
        this.sqns = new SqnReader(options.sqnBase());
    }

    /** Checks a layout before its rows are read, so that a missing column is reported once and not for every row. */
    void begin(Layout layout, int line) throws UnreadableFile {
        if (!options.allows(layout)) {
            throw new UnreadableFile(
                    FaultCause.WRONG_FORMAT,
                    "The file looks like " + layout.format() + ", not like "
                            + options.format().orElseThrow() + ".");
        }
        OptionalInt repeated = layout.repeatedHeading();
        if (repeated.isPresent()) {
            throw new UnreadableFile(
                    line,
                    FaultCause.REPEATED_COLUMN,
                    layout.kind() == Layout.Kind.FIELD_NAMES
                            ? "two fields both mean "
                                    + layout.names().get(repeated.getAsInt()).ours()
                            : "the heading of column " + (repeated.getAsInt() + 1)
                                    + " means the same as an earlier one");
        }
        requireKeys(layout, line);
        requireNoneMisnamed(layout, line);
        report(layout);
        format = format.or(() -> Optional.of(layout.format()));
    }

    /** A row whose cells are all valid is still refused if there is a {@code widthProblem}. */
    void add(Layout layout, Row row, Optional<String> widthProblem) throws IOException {
        if (findings.isFull()) {
            throw new TooManyErrors();
        }
        if (++count > Limits.SUBSCRIBERS) {
            throw new UnreadableFile(
                    FaultCause.TOO_LARGE, "The file has more than " + Limits.SUBSCRIBERS + " subscribers. Split it.");
        }
        RowReader reader = new RowReader(layout, row, options, sqns, findings);
        if (layout.format() == Format.TRIPLETS) {
            Optional<Map.Entry<Imsi, String>> triplet = reader.triplet();
            if (triplet.isPresent()) {
                triplets.add(row.line(), triplet.get().getKey(), triplet.get().getValue());
            }
            return;
        }
        Optional<Entry> entry = reader.entry();
        if (entry.isPresent() && widthProblem.isPresent()) {
            findings.refuse(row.line(), null, FaultCause.WRONG_WIDTH, widthProblem.get());
        } else if (entry.isPresent()) {
            sink.accept(entry.get());
        }
    }

    int count() {
        return count;
    }

    Optional<Format> finish() throws IOException {
        triplets.deliver(sink, findings);
        sqns.finish(findings);
        if (count == 0 && !findings.hasErrors()) {
            findings.refuseFile(FaultCause.NO_SUBSCRIBERS, EMPTY);
        }
        return format;
    }

    private void requireKeys(Layout layout, int line) throws UnreadableFile {
        for (Map.Entry<CredentialField, Integer> field : layout.fields().entrySet()) {
            if (Headings.saysEncrypted(layout.names().get(field.getValue()))
                    && !options.transportKeys().covers(field.getKey())) {
                throw new UnreadableFile(
                        FaultCause.ENCRYPTED,
                        "The heading of column " + layout.place(field.getKey()).column()
                                + " says that it is encrypted.");
            }
        }
        if (layout.has(Column.OP_VALUE) && !layout.has(Column.OP_TYPE)) {
            throw new UnreadableFile(
                    line,
                    unknown(layout),
                    "nothing says whether column "
                            + layout.place(Column.OP_VALUE).column() + " holds OP or OPc");
        }
        if (options.op().isEmpty()
                && layout.kind() != Layout.Kind.FIELD_NAMES
                && layout.fields().keySet().equals(Set.of(CredentialField.K))
                && !layout.has(Column.OP_VALUE)) {
            throw new UnreadableFile(
                    FaultCause.NO_OPERATOR_KEY,
                    "The file has Ki but no column OPc or OP, nor a column named algorithm for cards that do not use Milenage.");
        }
    }

    /** Refuses an unread column that seems to hold a value for which a default, or --op, would be stored. */
    private void requireNoneMisnamed(Layout layout, int line) throws UnreadableFile {
        for (int index = 0;
                layout.kind() != Layout.Kind.COLUMNS_OPTION
                        && index < layout.headings().size();
                index++) {
            Optional<String> hinted = layout.isRead(index)
                    ? Optional.empty()
                    : missingValue(layout, layout.headings().get(index));
            if (hinted.isPresent()) {
                throw new UnreadableFile(
                        line,
                        unknown(layout),
                        (layout.kind() == Layout.Kind.FIELD_NAMES ? "a field" : "column " + (index + 1))
                                + " may hold the " + hinted.get() + ", under a name that Quintet does not know");
            }
        }
    }

    /** The name of the value that a heading suggests, if no other column has it. */
    private Optional<String> missingValue(Layout layout, String heading) {
        boolean usesGivenOp = options.op().isPresent()
                && !layout.has(CredentialField.OP)
                && !layout.has(CredentialField.OPC)
                && !layout.has(Column.OP_VALUE);
        return usesGivenOp && Headings.hintsAtOperatorKey(heading)
                ? Optional.of("OP or OPc")
                : Headings.hintsAt(heading)
                        .filter(column -> !layout.has(column))
                        .map(Column::toString);
    }

    private static FaultCause unknown(Layout layout) {
        return layout.kind() == Layout.Kind.FIELD_NAMES ? FaultCause.UNKNOWN_FIELDS : FaultCause.UNKNOWN_COLUMNS;
    }

    private void report(Layout layout) {
        boolean table = layout.kind() != Layout.Kind.FIELD_NAMES;
        for (int index = 0; index < layout.names().size(); index++) {
            Format.Name name = layout.names().get(index);
            boolean read = layout.isRead(index)
                    && Column.named(name.ours()).filter(Column::isOnlyChecked).isEmpty();
            if (read || (table && !name.equals(Layout.BLANK))) {
                findings.readAs(new Findings.Mapping(
                        table ? index + 1 : null,
                        name.theirs().isEmpty() ? null : name.shown(),
                        read ? name.ours() : null,
                        read && name.ours().toLowerCase(Locale.ROOT).endsWith("sqn") ? sqns.base(layout) : null));
            }
        }
    }
}
