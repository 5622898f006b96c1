package dev.quintet.server.radius.accounting;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.radius.client.Client;
import dev.quintet.service.database.ClockSteps;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * One Accounting-Request.
 *
 * @param time when the event happened by our clock, since a NAS that has just started may have no right one
 */
record Usage(
        AccountingStatus status,
        Instant time,
        InetAddress source,
        Optional<InetAddress> recipient,
        Client client,
        RadiusPacket packet,
        Optional<Imsi> imsi)
        implements AccountingEvent {

    /** Acct-Delay-Time counts whole seconds, so a record that has it may seem this much later than its event. */
    static final Duration ROUNDING = Duration.ofSeconds(2);

    @Override
    public String clientName() {
        return client.name();
    }

    boolean isRestart() {
        return status == AccountingStatus.ON || status == AccountingStatus.OFF;
    }

    boolean isDelayed() {
        return packet.number(RadiusAttribute.ACCT_DELAY_TIME).orElse(0L) > 0;
    }

    /** What is stored with a later time than this is from before a step back of the clock. */
    Instant future() {
        return ClockSteps.futureFrom(
                time.plusSeconds(packet.number(RadiusAttribute.ACCT_DELAY_TIME).orElse(0L)));
    }

    Identification identification() {
        return Identification.in(packet);
    }

    Nas nas() {
        return new Nas(client.name(), Addresses.format(source), identification());
    }

    Optional<Long> seconds() {
        return packet.number(RadiusAttribute.ACCT_SESSION_TIME);
    }

    /** The latest that the session can have begun. */
    Instant started() {
        return time.minusSeconds(seconds().orElse(0L));
    }

    Optional<Long> eventTimestamp() {
        return packet.number(RadiusAttribute.EVENT_TIMESTAMP);
    }

    /** RFC 2869 section 5.1. */
    long octets(int low, int gigawords) {
        return Math.min(packet.number(gigawords).orElse(0L), Integer.MAX_VALUE) << 32
                | packet.number(low).orElse(0L);
    }

    Optional<String> terminateCause() {
        return packet.find(RadiusAttribute.ACCT_TERMINATE_CAUSE)
                .map(cause -> RadiusDictionary.field(new RadiusAttribute(RadiusAttribute.ACCT_TERMINATE_CAUSE, cause))
                        .value());
    }
}
