package dev.quintet.service.database;

import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** Tells the database's failures apart, and puts them into words. The codes are in appendix A of PostgreSQL's manual. */
public final class DatabaseFailures {
    private static final String CONNECTION_EXCEPTION = "08";
    private static final String INVALID_AUTHORIZATION = "28";
    private static final String READ_ONLY_TRANSACTION = "25006";
    private static final String INSUFFICIENT_PRIVILEGE = "42501";
    private static final String LOCK_NOT_AVAILABLE = "55P03";
    private static final String SERVER_INTERVENTION = "57P";

    /** PostgreSQL names the object, and not the privilege. */
    private static final Map<String, String> PRIVILEGES = Map.of(
            "temporary tables", "TEMPORARY on the database",
            "for database", "CONNECT and CREATE on the database",
            "for schema", "USAGE and CREATE on the schema",
            "for table", "SELECT, INSERT, UPDATE and DELETE on the table",
            "for sequence", "USAGE on the sequence",
            "for function", "EXECUTE on the function");

    private DatabaseFailures() {}

    /** Spring and Hibernate wrap the database's failures in unchecked exceptions. Any other is our own bug. */
    public static boolean isOfDatabase(Throwable failure) {
        return Failures.find(failure, SQLException.class).isPresent();
    }

    public static boolean isMissingPrivilege(Throwable failure) {
        return hasState(failure, INSUFFICIENT_PRIVILEGE);
    }

    public static boolean isLockTimeout(Throwable failure) {
        return hasState(failure, LOCK_NOT_AVAILABLE);
    }

    /** The pool had no free connection in time, and no attempt to open one has failed. */
    public static boolean isPoolExhausted(Throwable failure) {
        return Failures.find(failure, SQLTransientConnectionException.class)
                .filter(timeout -> timeout.getCause() == null)
                .isPresent();
    }

    /** Part of a sentence, without a full stop. */
    public static String reason(Throwable failure) {
        String said = Failures.reason(failure).replaceFirst("\\.$", "");
        if (isMissingPrivilege(failure)) {
            return said.replaceFirst("^(ERROR|FATAL): ", "") + ". Grant Quintet's database user "
                    + PRIVILEGES.entrySet().stream()
                            .filter(known -> said.contains(known.getKey()))
                            .map(Map.Entry::getValue)
                            .findFirst()
                            .orElse("that privilege, or make it the owner");
        }
        return said;
    }

    static boolean isOfConnection(Throwable failure) {
        return hasState(failure, CONNECTION_EXCEPTION);
    }

    /** The server has ended the session, or is stopping or starting. */
    static boolean isOfRestart(Throwable failure) {
        return hasState(failure, SERVER_INTERVENTION);
    }

    static boolean isReadOnly(Throwable failure) {
        return hasState(failure, READ_ONLY_TRANSACTION);
    }

    static StartupException atStart(String what, Exception failure) {
        if (isOfConnection(failure)) {
            return StartupException.noAnswer(
                    "The database does not answer: " + reason(failure) + ". Check spring.datasource.url.", failure);
        }
        String advice = hasState(failure, INVALID_AUTHORIZATION)
                ? " Check spring.datasource.username and spring.datasource.password."
                : "";
        return new StartupException(what + ": " + reason(failure) + "." + advice, failure);
    }

    /** Logs a database failure as one line, and any other exception with its stack trace. */
    static void log(Logger log, String task, Exception failure) {
        if (isOfDatabase(failure)) {
            log.warn("The database failed {}: {}", task, reason(failure));
        } else {
            log.error("Quintet has a bug in {}", task, failure);
        }
    }

    private static boolean hasState(Throwable failure, String prefix) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(32)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && String.valueOf(sql.getSQLState()).startsWith(prefix));
    }
}
