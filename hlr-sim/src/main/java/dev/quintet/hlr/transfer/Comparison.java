package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.keyfile.FaultCause;
import dev.quintet.hlr.keyfile.Findings;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How the staged subscribers differ from the stored ones. It takes no lock. */
final class Comparison {
    /** Small enough for rows with the longest lists of fixed vectors. */
    static final int FETCH_SIZE = 500;

    private static final String COMPARE = """
            SELECT f.n, f.line, f.imsi, f.fingerprint, s.credentials,
                f.sqn > s.sqn OR f.wlan_sqn > coalesce(s.wlan_sqn, s.sqn) OR
                (coalesce(f.amf, s.amf), coalesce(f.ind_bits, s.ind_bits), coalesce(f.iccid, s.iccid), coalesce(f.msisdn, s.msisdn),
                    coalesce(f.label, s.label), coalesce(f.barred, s.barred), coalesce(f.non_3gpp_access, s.non_3gpp_access))
                IS DISTINCT FROM (s.amf, s.ind_bits, s.iccid, s.msisdn, s.label, s.barred, s.non_3gpp_access) AS differs
            FROM staged f JOIN hlr.subscriber s USING (imsi)
            """;

    /** Indexed by the number of the staged row. */
    private final BitSet changedRows = new BitSet();

    private final BitSet rekeyedRows = new BitSet();
    private final Findings conflicts = new Findings();
    private final int total;
    private int unchanged;
    private int changed;
    private int conflicting;

    Comparison(Connection connection, SealedCredentials sealed, Fingerprints fingerprints, int total, boolean replace)
            throws SQLException {
        this.total = total;
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(FETCH_SIZE);
            try (ResultSet row = statement.executeQuery(COMPARE)) {
                while (row.next()) {
                    count(row, sealed, fingerprints, replace);
                }
            }
        }
    }

    private void count(ResultSet row, SealedCredentials sealed, Fingerprints fingerprints, boolean replace)
            throws SQLException {
        Imsi imsi = new Imsi(row.getString("imsi"));
        boolean rekeys = !sealed.open(imsi, Octets.copyOf(row.getBytes("credentials")))
                .map(fingerprints::of)
                .equals(Optional.of(Octets.copyOf(row.getBytes("fingerprint"))));
        if (rekeys && !replace) {
            conflicting++;
            conflicts.refuse(
                    row.getInt("line"),
                    null,
                    FaultCause.OTHER_KEYS,
                    imsi + " is stored with other keys or algorithm settings");
        } else if (!rekeys && !row.getBoolean("differs")) {
            unchanged++;
        } else {
            changed++;
            changedRows.set(row.getInt("n"));
            rekeyedRows.set(row.getInt("n"), rekeys);
        }
    }

    int added() {
        return total - unchanged - changed - conflicting;
    }

    int changed() {
        return changed;
    }

    int conflicting() {
        return conflicting;
    }

    BitSet changedRows() {
        return changedRows;
    }

    BitSet rekeyedRows() {
        return rekeyedRows;
    }

    /** The first few subscribers whose stored keys differ from the file's. */
    List<Findings.Fault> conflicts() {
        return conflicts.errors();
    }

    Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("new", added());
        counts.put("unchanged", unchanged);
        counts.put("changed", changed);
        counts.put("conflicting", conflicting);
        return counts;
    }
}
