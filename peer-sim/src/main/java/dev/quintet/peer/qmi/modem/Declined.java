package dev.quintet.peer.qmi.modem;

import dev.quintet.peer.qmi.QmiError;

/** Leaves a request early, on the way to an error response. */
final class Declined extends Exception {
    private final QmiError error;

    Declined(QmiError error) {
        super(error.name(), null, false, false);
        this.error = error;
    }

    static void unless(boolean condition, QmiError error) throws Declined {
        if (!condition) {
            throw new Declined(error);
        }
    }

    QmiError error() {
        return error;
    }
}
