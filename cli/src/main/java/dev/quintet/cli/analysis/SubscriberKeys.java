package dev.quintet.cli.analysis;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The subscribers' keys that the user gave: none, one set for whoever is in the capture, or a key file's. */
public final class SubscriberKeys {
    public static final SubscriberKeys NONE = new SubscriberKeys(List.of(), Map.of());

    /** They must leave most of a 256 MB heap to the capture. */
    static final int MAX_SUBSCRIBERS = 200_000;

    /** Up to this many are all tried on a conversation that does not show its IMSI. */
    static final int MAX_TRIED = 256;

    /** A key file's subscriber. Encoded credentials take a tenth of the memory. */
    record Row(Secret credentials, @Nullable Secret op) {
        GivenKeys decode(Imsi imsi) {
            return new GivenKeys(
                    Optional.of(imsi),
                    Credentials.decode(credentials).orThrow(IllegalStateException::new),
                    Optional.ofNullable(op));
        }
    }

    private final List<GivenKeys> forAnyone;
    private final Map<Imsi, Row> rows;

    private SubscriberKeys(List<GivenKeys> forAnyone, Map<Imsi, Row> rows) {
        this.forAnyone = forAnyone;
        this.rows = rows;
    }

    /** One set of keys for every conversation. {@code op} is what its OPc was computed from, if it was. */
    public static SubscriberKeys single(Credentials credentials, Optional<Secret> op) {
        return new SubscriberKeys(List.of(new GivenKeys(Optional.empty(), credentials, op)), Map.of());
    }

    static SubscriberKeys of(Map<Imsi, Row> rows) {
        return new SubscriberKeys(
                rows.size() > MAX_TRIED
                        ? List.of()
                        : rows.entrySet().stream()
                                .map(row -> row.getValue().decode(row.getKey()))
                                .toList(),
                rows);
    }

    boolean isEmpty() {
        return forAnyone.isEmpty() && rows.isEmpty();
    }

    /** The keys that the user says are this subscriber's. */
    Optional<GivenKeys> find(Optional<Imsi> imsi) {
        return rows.isEmpty()
                ? forAnyone.stream().findFirst()
                : imsi.flatMap(known -> Optional.ofNullable(rows.get(known)).map(row -> row.decode(known)));
    }

    /** The keys to try on a conversation whose subscriber is unknown. None, if the file has too many. */
    List<GivenKeys> all() {
        return forAnyone;
    }
}
