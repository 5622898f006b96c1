package dev.quintet.hlr.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.TestHlr;
import dev.quintet.service.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

class SharedRevocationsTest {
    @Test
    void anHlrWithARoleOfItsOwnRevokesOnceItMayUseTheServersSchema() throws SQLException {
        Database database = TestHlr.bean(Database.class);
        Flyway.configure()
                .dataSource(database.pool())
                .schemas("aaa")
                .locations("filesystem:../db/migrations/aaa")
                .load()
                .migrate();
        TestHlr.sql().execute("CREATE ROLE hlr_only");
        Imsi imsi = TestHlr.unusedImsi();
        String reasons = "SELECT withdrawal_reason FROM aaa.revocation WHERE imsi = '" + imsi + "'";

        barAs("hlr_only", imsi, database);
        assertThat(TestHlr.sql().queryForList(reasons, String.class)).isEmpty();

        TestHlr.sql().execute("GRANT USAGE ON SCHEMA aaa TO hlr_only");
        barAs("hlr_only", imsi, database);
        assertThat(TestHlr.sql().queryForList(reasons, String.class)).containsExactly("BARRED");
    }

    private static void barAs(String role, Imsi imsi, Database database) throws SQLException {
        try (Connection connection = database.pool().getConnection();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("SET LOCAL ROLE " + role);
            SharedRevocations.revoke(connection, Cancellation.Reason.BARRED, List.of(imsi, imsi));
            connection.commit();
        }
    }
}
