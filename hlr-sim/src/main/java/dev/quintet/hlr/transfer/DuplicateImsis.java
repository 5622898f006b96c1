package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.keyfile.FaultCause;
import dev.quintet.hlr.keyfile.Findings;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Leaves one staged row for each IMSI. Duplicates must agree in their keys and AMF; the highest SQN is the one that stays. */
final class DuplicateImsis {
    private static final String FIND = """
            SELECT imsi, line, fingerprint, amf FROM staged
            WHERE imsi IN (SELECT imsi FROM staged GROUP BY imsi HAVING count(*) > 1) ORDER BY imsi, n
            """;
    private static final String REMOVE = """
            DELETE FROM staged WHERE n IN (
                SELECT n FROM (SELECT n, row_number() OVER (PARTITION BY imsi ORDER BY sqn DESC NULLS LAST, n) AS place FROM staged) AS ranked
                WHERE place > 1)
            """;

    private record Seen(
            Imsi imsi,
            int line,
            Octets fingerprint,
            @Nullable Integer amf) {}

    private DuplicateImsis() {}

    /** Returns how many rows were removed. */
    static int remove(Connection connection, Findings findings) throws SQLException {
        int repeats = 0;
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(Comparison.FETCH_SIZE);
            try (ResultSet row = statement.executeQuery(FIND)) {
                Seen first = null;
                while (row.next() && !findings.isFull()) {
                    Imsi imsi = new Imsi(row.getString("imsi"));
                    Seen seen = new Seen(
                            imsi,
                            row.getInt("line"),
                            Octets.copyOf(row.getBytes("fingerprint")),
                            row.getObject("amf", Integer.class));
                    if (first == null || !first.imsi().equals(imsi)) {
                        first = seen;
                    } else if (!first.fingerprint().equals(seen.fingerprint())
                            || !Objects.equals(first.amf(), seen.amf())) {
                        findings.refuse(
                                seen.line(),
                                new Findings.Place("imsi", "IMSI"),
                                FaultCause.DUPLICATE_IMSI,
                                imsi + " is a duplicate of line " + first.line() + " with "
                                        + (first.fingerprint().equals(seen.fingerprint())
                                                ? "another AMF"
                                                : "other keys"));
                    } else {
                        repeats++;
                        findings.warn(seen.line(), "repeats an earlier subscriber with the same keys, and counts once");
                    }
                }
            }
            return repeats == 0 || findings.hasErrors() ? 0 : statement.executeUpdate(REMOVE);
        }
    }
}
