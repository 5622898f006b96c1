package dev.quintet.service.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Properties;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** Opens connections: to the primary among a URL's hosts, in UTC, and without a long wait for a host that is frozen. */
final class Connector extends AbstractDataSource {
    private static final String LOGIN_SECONDS = "5";
    private static final String SOCKET_TIMEOUT = "socketTimeout";

    static {
        // The driver logs in with the JVM's zone, and has no setting for it. PostgreSQL refuses a zone that it does not
        // know. The text log has taken the local zone by now.
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
    }

    private final DatabaseUrl url;
    private final Properties settings;
    private final int replyMillis;

    /**
     * The URL's parameters win over {@code settings}, which are read at each connection.
     *
     * @param replyMillis how long a statement may take, where 0 is for ever
     */
    Connector(DatabaseUrl url, Properties settings, int replyMillis) {
        this.url = url;
        this.settings = settings;
        this.replyMillis = replyMillis;
    }

    @Override
    public Connection getConnection() throws SQLException {
        return getConnection(null, null);
    }

    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        Properties all = new Properties();
        all.setProperty("targetServerType", "primary");
        all.setProperty("connectTimeout", LOGIN_SECONDS);
        // The detail of an error can quote a row, keys and all.
        all.setProperty("logServerErrorDetail", "false");
        all.putAll(settings);
        all.putAll(url.parameters());
        if (user != null) {
            all.setProperty("user", user);
        }
        if (password != null) {
            all.setProperty("password", password);
        }
        boolean hasOwnTimeout = all.putIfAbsent(SOCKET_TIMEOUT, LOGIN_SECONDS) != null;
        Connection connection = connect(all);
        if (!hasOwnTimeout) {
            connection.setNetworkTimeout(Runnable::run, replyMillis);
        }
        return connection;
    }

    private Connection connect(Properties all) throws SQLException {
        try {
            return DriverManager.getConnection(url.toString(), all);
        } catch (SQLException e) {
            // The driver's error names only the last host that it tried.
            String last = DatabaseFailures.reason(e);
            if (last.contains("targetServerType")) {
                throw new SQLException("no host accepts writes; each is a standby, read-only or down", e.getSQLState());
            }
            if (url.toString().contains(",") && DatabaseFailures.isOfConnection(e)) {
                throw new SQLException("no host accepts writes; the last that was tried: " + last, e.getSQLState());
            }
            throw e;
        }
    }

    /** Ignores the pool's login time-out. It would cover all hosts together, and expire before the second is tried. */
    @Override
    public void setLoginTimeout(int seconds) {}
}
