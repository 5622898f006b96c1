package dev.quintet.server.radius.accounting;

import java.time.Instant;
import java.util.Optional;

/** An Accounting-On or Accounting-Off. hostapd sends one for each BSS, with that BSS's Called-Station-Id. */
record Restart(Nas nas, Identification identification, Instant time, Optional<Long> eventTimestamp) {
    static final String ON = "Accounting-On";
    static final String OFF = "Accounting-Off";

    static Restart of(Usage usage) {
        return new Restart(usage.nas(), usage.identification(), usage.time(), usage.eventTimestamp());
    }

    boolean mayCover(SessionState session) {
        return nas.mayEndSessionsOf(session.nas()) && identification.mayShareBss(session.identification());
    }

    /** By the NAS's own clock, which tells of a record that a proxy held back without adding to Acct-Delay-Time. */
    boolean isStampedAfter(Usage usage) {
        return eventTimestamp
                .flatMap(own -> usage.eventTimestamp().map(stamp -> own > stamp))
                .orElse(false);
    }
}
