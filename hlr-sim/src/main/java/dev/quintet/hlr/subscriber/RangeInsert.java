package dev.quintet.hlr.subscriber;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.SealedCredentials;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Inserts consecutive IMSIs, with all other columns copied from {@code model}. */
record RangeInsert(Imsi first, int count, Credentials credentials, SubscriberEntity model) {
    static final int MAX_COUNT = 1_000_000;

    private static final int ROWS_AT_ONCE = 1000;
    private static final String EXISTING =
            "SELECT count(*) FROM hlr.subscriber WHERE imsi BETWEEN ? AND ? AND length(imsi) = ?";
    private static final String INSERT = """
            INSERT INTO hlr.subscriber
                (imsi, credentials, algorithm, single_counter, amf, sqn, ind_bits, iccid, msisdn, label, barred, non_3gpp_access)
            SELECT batch.*, ?, ?, ?, ?, ?::integer, ?, ?, ?, ?, ? FROM (SELECT unnest(?::text[]), unnest(?::bytea[])) AS batch
            """;

    /** Empty if the range runs past the largest IMSI of its length. */
    Optional<Imsi> last() {
        return first.plus(count - 1);
    }

    int countExisting(Connection connection) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(EXISTING)) {
            select.setString(1, first.digits());
            select.setString(2, last().orElseThrow().digits());
            select.setInt(3, first.digits().length());
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getInt(1);
            }
        }
    }

    void insert(Connection connection, SealedCredentials sealed) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            int index = 0;
            for (Object value : Arrays.<@Nullable Object>asList(
                    credentials.algorithm().toString(),
                    credentials.hasSingleCounter(),
                    model.amf,
                    model.sqn,
                    model.indBits,
                    model.iccid,
                    model.msisdn,
                    model.label,
                    model.barred,
                    model.non3gppAccess)) {
                insert.setObject(++index, value);
            }
            for (int from = 0; from < count; from += ROWS_AT_ONCE) {
                List<Imsi> imsis = IntStream.range(from, Math.min(count, from + ROWS_AT_ONCE))
                        .mapToObj(offset -> first.plus(offset).orElseThrow())
                        .toList();
                insert.setObject(index + 1, imsis.stream().map(Imsi::digits).toArray(String[]::new));
                insert.setObject(
                        index + 2,
                        imsis.stream()
                                .map(imsi -> sealed.seal(imsi, credentials).toArray())
                                .toArray(byte[][]::new));
                insert.executeUpdate();
            }
        }
        if (count > ROWS_AT_ONCE) {
            // Plans that were cached for a small table would scan all of this one for each vector.
            try (Statement statement = connection.createStatement()) {
                statement.execute("ANALYZE hlr.subscriber (imsi)");
            }
        }
    }
}
