package dev.quintet.server.identity;

import dev.quintet.server.eap.Confirmation;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Divides a batch of changes into statements. */
final class WritePlan {
    enum Kind {
        REVOKE,
        REPLACE,
        SPEND
    }

    /** One statement's changes, in the order of their rows so that servers lock alike, with their places in the batch. */
    record Step(Kind kind, List<Change> changes, List<Integer> positions) {}

    private static final int KINDS = Kind.values().length;

    private WritePlan() {}

    /** A statement may touch a row once, so later confirmations for one row go into later rounds. */
    @SuppressWarnings("EnumOrdinal") // Within a round, the statements run in the order of their kinds.
    static List<Step> of(List<Change> batch) {
        List<Integer> byRow = new ArrayList<>(batch.size());
        for (int position = 0; position < batch.size(); position++) {
            byRow.add(position);
        }
        byRow.sort((one, other) -> compareRows(batch.get(one), batch.get(other)));
        SortedMap<Integer, Step> steps = new TreeMap<>();
        Change previous = null;
        int round = 0;
        for (int position : byRow) {
            Change change = batch.get(position);
            Kind kind = kindOf(change);
            round = kind != Kind.REVOKE && previous != null && compareRows(previous, change) == 0 ? round + 1 : 0;
            Step step = steps.computeIfAbsent(
                    round * KINDS + kind.ordinal(), rank -> new Step(kind, new ArrayList<>(), new ArrayList<>()));
            step.changes().add(change);
            step.positions().add(position);
            previous = change;
        }
        return List.copyOf(steps.values());
    }

    private static Kind kindOf(Change change) {
        if (change instanceof Change.Confirm confirm) {
            return confirm.confirmation() instanceof Confirmation.Full ? Kind.REPLACE : Kind.SPEND;
        }
        return Kind.REVOKE;
    }

    private static int compareRows(Change one, Change other) {
        int order = one.imsi().digits().compareTo(other.imsi().digits());
        return order != 0 ? order : method(one).compareTo(method(other));
    }

    private static String method(Change change) {
        return change instanceof Change.Confirm confirm
                ? confirm.confirmation().method().id()
                : "";
    }
}
