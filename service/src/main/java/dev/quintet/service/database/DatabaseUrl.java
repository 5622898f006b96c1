package dev.quintet.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.service.support.StartupException;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL's JDBC URL with its credentials. The driver quotes a URL in its errors and its log, so it only gets the part
 * that says where the database is, and only once that is known to hold no password.
 */
public final class DatabaseUrl {
    private static final String SCHEME = "jdbc:postgresql:";
    private static final String PORT =
            "(:0*([1-9][0-9]{0,3}|[1-5][0-9]{4}|6[0-4][0-9]{3}|65[0-4][0-9]{2}|655[0-2][0-9]|6553[0-5]))?";
    private static final String HOST = "(\\[[\\w:.%]+]|[\\w.-]*)" + PORT;
    private static final Pattern LOCATION =
            Pattern.compile(SCHEME + "(//" + HOST + "(," + HOST + ")*/[^/]*|//|[^/:]*)");
    private static final Pattern USER_INFO = Pattern.compile(SCHEME + "//[^/?]*@.*", Pattern.DOTALL);

    /** The driver heeds these only in the URL. */
    private static final Pattern LOCATING = Pattern.compile("service|(?i:(pg)?(host|port|dbname))");

    private final String location;
    private final StringJoiner locating = new StringJoiner("&", "?", "").setEmptyValue("");
    private final Properties parameters = new Properties();

    /**
     * Reads a URL, or throws a {@link StartupException} that does not repeat it. A {@code user} or {@code password} in the URL
     * wins over the one beside it.
     */
    public DatabaseUrl(String url, @Nullable String user, @Nullable String password) {
        String[] parts = url.strip().split("\\?", 2);
        location = parts[0];
        if (!location.startsWith(SCHEME)) {
            throw invalid("must begin with " + SCHEME);
        }
        boolean wellFormed = LOCATION.matcher(location).matches();
        if (USER_INFO.matcher(location).matches() || (!wellFormed && url.contains("@"))) {
            throw userInfo();
        }
        if (!wellFormed) {
            throw invalid("must look like " + SCHEME + "//HOST:PORT/DATABASE, with any further hosts after commas");
        }
        withoutPassword(decode(location));
        if (user != null && !user.isEmpty()) {
            parameters.setProperty("user", user);
        }
        if (password != null && !password.isEmpty()) {
            parameters.setProperty("password", password);
        }
        if (parts.length > 1) {
            Pattern.compile("&").splitAsStream(parts[1]).forEach(this::addParameter);
        }
    }

    /**
     * Unpooled connections for a command, to a database that has been found fit. A statement may take any time.
     *
     * @throws StartupException if it does not answer, refuses the user, or is behind a pooler in transaction mode
     */
    public DataSource open(String applicationName) {
        Properties named = new Properties();
        named.setProperty("ApplicationName", applicationName);
        DataSource source = new Connector(this, named, 0);
        check(source);
        return source;
    }

    /** The hosts and the database, which are safe to show. */
    @Override
    public String toString() {
        return location + locating;
    }

    Properties parameters() {
        return parameters;
    }

    static void check(DataSource source) {
        try (Connection connection = source.getConnection()) {
            if (Poolers.sharesSessions(connection, source)) {
                throw new StartupException(
                        "The database is behind a pooler in transaction or statement mode, and Quintet needs"
                                + " sessions of its own. Give PgBouncer pool_mode=session, or connect to PostgreSQL directly.");
            }
        } catch (SQLException e) {
            throw DatabaseFailures.atStart("Cannot use the database", e);
        }
    }

    private void addParameter(String parameter) {
        String[] pair = parameter.split("=", 2);
        String value = pair.length > 1 ? decode(pair[1]) : "";
        if (LOCATING.matcher(pair[0]).matches()) {
            if (withoutPassword(value).matches("(?s).*:.*@.*")) {
                throw userInfo();
            }
            locating.add(parameter);
        } else if (!pair[0].isEmpty()) {
            parameters.setProperty(pair[0], pair[0].endsWith("password") ? value : withoutPassword(value));
        }
    }

    /**
     * Refuses a password that a wrong separator has made part of a name, because PostgreSQL's error would quote that
     * name.
     */
    private static String withoutPassword(String text) {
        if (text.toLowerCase(Locale.ROOT).contains("password=")) {
            throw invalid("must have ? before its first parameter, and & before each further one");
        }
        return text;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException quotesTheText) {
            throw invalid("has a % without two hex digits after it. Write a percent sign as %25");
        }
    }

    private static StartupException userInfo() {
        return invalid("cannot have user:password@ before the host. Give them in spring.datasource.username and"
                + " spring.datasource.password");
    }

    private static StartupException invalid(String problem) {
        return new StartupException("The setting spring.datasource.url " + problem + ".");
    }
}
