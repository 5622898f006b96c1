package dev.quintet.wire.radius;

import java.util.Arrays;
import java.util.Optional;

/** The values of Acct-Status-Type that concern sessions (RFC 2866 section 5.1). */
public enum AccountingStatus {
    START(1),
    STOP(2),
    INTERIM(3),
    ON(7),
    OFF(8);

    private final int value;

    AccountingStatus(int value) {
        this.value = value;
    }

    public static Optional<AccountingStatus> of(long value) {
        return Arrays.stream(values()).filter(status -> status.value == value).findFirst();
    }

    public RadiusAttribute attribute() {
        return RadiusAttribute.of(RadiusAttribute.ACCT_STATUS_TYPE, value);
    }
}
