package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Imsi;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the layouts without a header by the shape of a row. Empty columns do not count, and the shapes are loose,
 * so that a damaged row is recognised and then refused for its own fault.
 */
final class FixedLayouts {
    private static final Pattern NUMBER = Pattern.compile("[0-9][0-9.,Ee+]{5,}");
    private static final Pattern KEY = Pattern.compile("\\p{XDigit}{20,}");

    private final List<Integer> at;
    private final List<String> values;

    private FixedLayouts(Row row) {
        at = row.filled();
        values = at.stream()
                .map(index -> Cells.hex(row.cell(index)).toLowerCase(Locale.ROOT))
                .toList();
    }

    static Stream<Layout> fitting(Row row) {
        FixedLayouts shapes = new FixedLayouts(row);
        return Stream.of(shapes.srsran(), shapes.pysim(), shapes.milenageDb(), shapes.triplets())
                .flatMap(Optional::stream);
    }

    private Optional<Layout> srsran() {
        int auth = Math.max(values.indexOf("mil"), values.indexOf("xor"));
        if (auth < 0
                || auth > 1
                || values.size() < auth + 7
                || !values.get(auth + 3).startsWith("op")) {
            return Optional.empty();
        }
        Map<Column, Integer> columns = new EnumMap<>(Map.of(
                Column.IMSI,
                at.get(auth + 1),
                Column.OP_TYPE,
                at.get(auth + 3),
                Column.OP_VALUE,
                at.get(auth + 4),
                Column.AMF,
                at.get(auth + 5),
                Column.SQN,
                at.get(auth + 6)));
        if (at.get(auth) > 0) {
            columns.put(Column.LABEL, auth == 1 ? at.get(0) : at.get(auth) - 1);
        }
        return Optional.of(Layout.fixed(
                Format.SRSRAN,
                columns,
                Map.of(CredentialField.ALGORITHM, at.get(auth), CredentialField.K, at.get(auth + 2)),
                Limits.COLUMNS));
    }

    private Optional<Layout> pysim() {
        int mcc = IntStream.range(1, Math.min(3, values.size() - 4))
                .filter(i -> isNumber(i - 1)
                        && values.get(i).matches("[0-9]{1,3}")
                        && values.get(i + 1).matches("[0-9]{1,3}")
                        && isNumber(i + 2))
                .findFirst()
                .orElse(-1);
        int last = values.size() - 1;
        if (mcc < 0 || last > mcc + 5 || at.get(last) < at.get(mcc) + 5 || !(isKey(last) || isKey(last - 1))) {
            return Optional.empty();
        }
        Map<Column, Integer> columns =
                new EnumMap<>(Map.of(Column.ICCID, at.get(mcc - 1), Column.IMSI, at.get(mcc + 2)));
        if (at.get(mcc - 1) > 0) {
            columns.put(Column.LABEL, mcc == 2 ? at.get(0) : at.get(0) - 1);
        }
        return Optional.of(Layout.fixed(
                Format.PYSIM,
                columns,
                Map.of(CredentialField.K, at.get(last - 1), CredentialField.OPC, at.get(last)),
                at.get(last) + 1));
    }

    private Optional<Layout> milenageDb() {
        if (values.size() < 5
                || values.size() > 6
                || !isNumber(0)
                || !(isKey(1) || isKey(2))
                || values.get(3).length() > 4) {
            return Optional.empty();
        }
        int resLength = values.size() == 6 ? at.get(5) : at.get(4) + 1;
        return Optional.of(Layout.fixed(
                Format.MILENAGE_DB,
                Map.of(Column.IMSI, at.get(0), Column.AMF, at.get(3), Column.SQN, at.get(4)),
                Map.of(
                        CredentialField.K,
                        at.get(1),
                        CredentialField.OPC,
                        at.get(2),
                        CredentialField.RES_LENGTH,
                        resLength),
                resLength + 1));
    }

    private Optional<Layout> triplets() {
        int imsi = IntStream.range(0, values.size())
                .filter(i -> values.get(i).length() == Imsi.MAX_DIGITS && isNumber(i))
                .findFirst()
                .orElse(0);
        if (values.size() != 4
                || !isNumber(imsi)
                || IntStream.range(0, 4).filter(this::isKey).count() != 1) {
            return Optional.empty();
        }
        List<Integer> bySize = Stream.of(0, 1, 2, 3)
                .filter(i -> i != imsi)
                .sorted(Comparator.comparingInt(i -> values.get(i).length()))
                .map(at::get)
                .toList();
        return Optional.of(Layout.fixed(
                Format.TRIPLETS,
                Map.of(
                        Column.IMSI,
                        at.get(imsi),
                        Column.SRES,
                        bySize.get(0),
                        Column.KC,
                        bySize.get(1),
                        Column.RAND,
                        bySize.get(2)),
                Map.of(),
                at.get(3) + 1));
    }

    private boolean isNumber(int index) {
        return NUMBER.matcher(values.get(index).replace("f", "")).matches();
    }

    private boolean isKey(int index) {
        return KEY.matcher(values.get(index)).matches();
    }
}
