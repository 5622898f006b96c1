package dev.quintet.service.database;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.AbstractDataSource;

/**
 * Gives an HTTP request its connections from a small pool of the API's own, and all else from the main pool. So API calls that
 * wait, for whatever reason, take nothing from authentications.
 */
public final class Pools extends AbstractDataSource implements AutoCloseable {
    public static final int API_CONNECTIONS = 4;
    public static final Duration API_LOCK_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration API_CONNECTION_WAIT = Duration.ofSeconds(5);

    private final HikariDataSource main;
    private final HikariDataSource api = new HikariDataSource();

    @SuppressWarnings("ThreadLocalUsage") // A process has one of these.
    private final ThreadLocal<HikariDataSource> current;

    Pools(HikariDataSource main) {
        this.main = main;
        current = ThreadLocal.withInitial(() -> main);
        main.copyStateTo(api);
        api.setPoolName("api");
        api.setMaximumPoolSize(API_CONNECTIONS);
        api.setMinimumIdle(0);
        api.setInitializationFailTimeout(-1);
        api.setConnectionTimeout(API_CONNECTION_WAIT.toMillis());
        api.setConnectionInitSql(Objects.toString(main.getConnectionInitSql(), "") + "\n; SET lock_timeout = "
                + API_LOCK_TIMEOUT.toMillis());
    }

    @Override
    public Connection getConnection() throws SQLException {
        return current.get().getConnection();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        return current.get().getConnection(user, password);
    }

    /** The main pool is closed by its owner. */
    @Override
    public void close() {
        api.close();
    }

    /**
     * For a long-lived connection, such as one that holds a session lock. That is safe, since start-up refuses
     * transaction poolers.
     */
    DataSource unpooled() {
        return main.getDataSource();
    }

    void serve(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        current.set(api);
        try {
            chain.doFilter(request, response);
        } finally {
            current.remove();
        }
    }

    /** Closes each connection when it is next free, so that new ones look for the primary. */
    void reconnect() {
        for (HikariDataSource pool : new HikariDataSource[] {main, api}) {
            if (pool.isRunning()) {
                pool.getHikariPoolMXBean().softEvictConnections();
            }
        }
    }
}
