package dev.quintet.cli.backup;

import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * Lists Quintet's schemas, tables and sequences in a database. All its queries share one connection, and so one
 * transaction.
 */
record Catalogue(JdbcClient sql) {
    static final List<String> SCHEMAS = List.of("aaa", "hlr");

    /** Not backed up: Flyway rebuilds its history, and a restore must not revive a console session that has signed out. */
    private static final List<String> LEFT_OUT = List.of("flyway_schema_history", "console_ticket");

    static Catalogue of(Connection connection) {
        return new Catalogue(JdbcClient.create(new SingleConnectionDataSource(connection, true)));
    }

    /** The last migration of each schema that is there. */
    Map<String, String> versions() {
        Map<String, String> versions = new TreeMap<>();
        for (String schema : SCHEMAS) {
            String history = schema + ".flyway_schema_history";
            if (sql.sql("SELECT to_regclass(?) IS NOT NULL")
                    .param(history)
                    .query(Boolean.class)
                    .single()) {
                sql.sql("SELECT version FROM " + history
                                + " WHERE success AND version IS NOT NULL ORDER BY installed_rank DESC LIMIT 1")
                        .query(String.class)
                        .optional()
                        .ifPresent(version -> versions.put(schema, version));
            }
        }
        return versions;
    }

    /** Unlogged tables hold running conversations, and are left out too. */
    List<String> tables(Set<String> schemas) {
        return sql.sql("""
                        SELECT relnamespace::regnamespace || '.' || quote_ident(relname) FROM pg_class
                        WHERE relkind = 'r' AND relpersistence = 'p'
                          AND relnamespace::regnamespace::text IN (:schemas) AND relname NOT IN (:out)
                        ORDER BY 1
                        """)
                .param("schemas", schemas)
                .param("out", LEFT_OUT)
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** The last value of each sequence that has been used. */
    Map<String, Long> sequences() {
        Map<String, Long> values = new TreeMap<>();
        sql.sql(
                        "SELECT schemaname || '.' || sequencename, last_value FROM pg_sequences WHERE schemaname IN (:schemas) AND last_value IS NOT NULL")
                .param("schemas", SCHEMAS)
                .query((row, number) -> Map.entry(row.getString(1), row.getLong(2)))
                .list()
                .forEach(sequence -> values.put(sequence.getKey(), sequence.getValue()));
        return values;
    }

    /** Whether a service has ever started on the schema, which must exist. */
    boolean isUsed(String schema) {
        return sql.sql("SELECT EXISTS (SELECT FROM " + schema + ".data_key)")
                .query(Boolean.class)
                .single();
    }

    /** Services of the first release hold no lock, and are known only by the driver's default name. */
    boolean hasRunningServices() {
        return sql.sql("""
                        SELECT EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database()
                                       AND pid <> pg_backend_pid() AND application_name = 'PostgreSQL JDBC Driver')
                        """).query(Boolean.class).single();
    }
}
