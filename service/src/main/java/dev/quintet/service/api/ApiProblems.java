package dev.quintet.service.api;

import dev.quintet.service.database.DatabaseFailures;
import dev.quintet.service.database.Pools;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Every error is an RFC 9457 problem. */
@RestControllerAdvice
class ApiProblems extends ResponseEntityExceptionHandler {
    private static final Logger log = LoggerFactory.getLogger(ApiProblems.class);

    @ExceptionHandler({DataAccessException.class, TransactionException.class})
    ProblemDetail database(RuntimeException failure) {
        log.warn("An API request failed in the database: {}", DatabaseFailures.reason(failure));
        return ofDatabase(failure);
    }

    static ProblemDetail ofDatabase(RuntimeException failure) {
        if (DatabaseFailures.isMissingPrivilege(failure)) {
            // Not 503, since trying again will not help.
            return ProblemDetail.forStatusAndDetail(
                    HttpStatus.INTERNAL_SERVER_ERROR,
                    "The database refused: " + DatabaseFailures.reason(failure) + ".");
        }
        String detail = "The database is not available.";
        if (DatabaseFailures.isLockTimeout(failure)) {
            detail = "Another transaction has kept the data locked for " + Pools.API_LOCK_TIMEOUT.toSeconds()
                    + " s. Try again.";
        } else if (DatabaseFailures.isPoolExhausted(failure)) {
            detail = "The API's " + Pools.API_CONNECTIONS
                    + " database connections are all busy, or the database does not answer. Try again.";
        }
        return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, detail);
    }

    @ExceptionHandler
    ProblemDetail bug(RuntimeException failure) {
        if (DatabaseFailures.isOfDatabase(failure)) {
            return database(failure);
        }
        log.error("An API request failed", failure);
        return ProblemDetail.forStatusAndDetail(HttpStatus.INTERNAL_SERVER_ERROR, "The service's log has the reason.");
    }
}
