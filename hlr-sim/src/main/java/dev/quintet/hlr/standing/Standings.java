package dev.quintet.hlr.standing;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.Columns;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Looks standings up, a batch in one statement. */
public final class Standings implements AutoCloseable {
    private static final String SELECT =
            "SELECT imsi, barred, non_3gpp_access, msisdn FROM hlr.subscriber WHERE imsi = ANY (?)";

    private final GroupCommit<Imsi, Standing> reads;

    public Standings(Database database) {
        reads = new GroupCommit<>("standing-reads", database, Standings::read);
    }

    /** Never blocks, and never completes exceptionally. */
    public CompletableFuture<Standing> of(Imsi imsi) {
        return reads.submit(imsi).exceptionally(failure -> Standing.Missing.DATABASE_UNAVAILABLE);
    }

    @Override
    public void close() {
        reads.close();
    }

    private static List<Standing> read(Connection connection, List<Imsi> batch) throws SQLException {
        Map<String, Standing> found = new HashMap<>();
        try (PreparedStatement select = connection.prepareStatement(SELECT)) {
            new Columns<>(select, batch).text(Imsi::digits);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    found.put(
                            row.getString("imsi"),
                            new Standing.Known(
                                    row.getBoolean("barred"),
                                    row.getBoolean("non_3gpp_access"),
                                    Optional.ofNullable(row.getString("msisdn"))));
                }
            }
        }
        return batch.stream()
                .map(imsi -> found.getOrDefault(imsi.digits(), Standing.Missing.UNKNOWN_SUBSCRIBER))
                .toList();
    }
}
