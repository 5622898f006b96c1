package dev.quintet.hlr.status;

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
public final class StatusLookup implements AutoCloseable {
    private static final String SELECT =
            "SELECT imsi, barred, non_3gpp_access, msisdn FROM hlr.subscriber WHERE imsi = ANY (?)";

    private final GroupCommit<Imsi, SubscriberStatus> reads;

    public StatusLookup(Database database) {
        reads = new GroupCommit<>("standing-reads", database, StatusLookup::read);
    }

    /** Never blocks, and never completes exceptionally. */
    public CompletableFuture<SubscriberStatus> of(Imsi imsi) {
        return reads.submit(imsi).exceptionally(failure -> SubscriberStatus.Missing.DATABASE_UNAVAILABLE);
    }

    @Override
    public void close() {
        reads.close();
    }

    private static List<SubscriberStatus> read(Connection connection, List<Imsi> batch) throws SQLException {
        Map<String, SubscriberStatus> found = new HashMap<>();
        try (PreparedStatement select = connection.prepareStatement(SELECT)) {
            new Columns<>(select, batch).text(Imsi::digits);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    found.put(
                            row.getString("imsi"),
                            new SubscriberStatus.Known(
                                    row.getBoolean("barred"),
                                    row.getBoolean("non_3gpp_access"),
                                    Optional.ofNullable(row.getString("msisdn"))));
                }
            }
        }
        return batch.stream()
                .map(imsi -> found.getOrDefault(imsi.digits(), SubscriberStatus.Missing.UNKNOWN_SUBSCRIBER))
                .toList();
    }
}
