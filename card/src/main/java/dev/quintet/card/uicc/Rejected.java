package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;

/** Leaves a command early, on the way to a status word. */
final class Rejected extends Exception {
    private final Status status;
    private final int attemptsLeft;

    Rejected(Status status) {
        this(status, 0);
    }

    private Rejected(Status status, int attemptsLeft) {
        super(status.name(), null, false, false);
        this.status = status;
        this.attemptsLeft = attemptsLeft;
    }

    static void unless(boolean condition, Status status) throws Rejected {
        if (!condition) {
            throw new Rejected(status);
        }
    }

    static Rejected wrongPin(int attemptsLeft) {
        return new Rejected(Status.WRONG_PIN, attemptsLeft);
    }

    ResponseApdu in(Dialect dialect) {
        if (status != Status.WRONG_PIN) {
            return status.in(dialect);
        }
        if (dialect == Dialect.UICC) {
            return ResponseApdu.of(status.word(dialect) | attemptsLeft);
        }
        return (attemptsLeft == 0 ? Status.PIN_BLOCKED : status).in(dialect);
    }
}
