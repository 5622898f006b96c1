package dev.quintet.server.radius.accounting;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.session.StationId;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the records have said of a session. Counters only rise, what a record leaves out stays as it was, and a Stop is
 * final, so neither a repeat nor the order matters.
 *
 * @param id 0 until it is stored
 * @param recipient our address that the last record was sent to, or empty
 * @param imsi empty while it is unknown
 */
record SessionState(
        long id,
        Nas nas,
        String recipient,
        Identification identification,
        String imsi,
        Instant started,
        Instant updated,
        Optional<End> end,
        Counters counters) {

    /** After this long, a Start is no repeat. */
    private static final Duration ID_REUSE = Duration.ofMinutes(5);

    /** For how long a NAS retransmits (RFC 5080 section 2.2.1). */
    private static final Duration RETRANSMISSION = Duration.ofSeconds(30);

    private static final String NO_CAUSE = "Stop";

    record End(Instant time, String cause) {
        /** The NAS sent no Stop: a restart made us take the session for ended. */
        boolean isInferred() {
            return cause.equals(Restart.ON) || cause.equals(Restart.OFF);
        }
    }

    record Counters(long seconds, long inputOctets, long outputOctets) {
        Counters plus(Usage usage) {
            return new Counters(
                    Math.max(seconds, usage.seconds().orElse(0L)),
                    Math.max(
                            inputOctets,
                            usage.octets(RadiusAttribute.ACCT_INPUT_OCTETS, RadiusAttribute.ACCT_INPUT_GIGAWORDS)),
                    Math.max(
                            outputOctets,
                            usage.octets(RadiusAttribute.ACCT_OUTPUT_OCTETS, RadiusAttribute.ACCT_OUTPUT_GIGAWORDS)));
        }
    }

    /** Before its first record is added. */
    static SessionState blank(Usage usage) {
        return new SessionState(
                0,
                usage.nas(),
                "",
                usage.identification(),
                "",
                usage.started(),
                usage.time(),
                Optional.empty(),
                new Counters(0, 0, 0));
    }

    /** Of the sessions with a record's Acct-Session-Id, the one that it is most likely about. */
    static Optional<SessionState> closest(List<SessionState> sessions, Usage usage) {
        Nas nas = usage.nas();
        Identification names = usage.identification();
        List<SessionState> candidates = sessions.stream()
                .filter(session ->
                        session.nas.mayShareSessionWith(nas) && session.mayHave(names.station(), usage.status()))
                .toList();
        return candidates.stream()
                .filter(session -> candidates.stream().noneMatch(later -> session.yieldsTo(later, usage)))
                .max(Comparator.comparing((SessionState session) -> session.nas.sharesName(nas))
                        .thenComparing(session -> session.hadBegunBy(usage))
                        .thenComparing(session -> session.identification.mayShareBss(names))
                        .thenComparing(session -> session.end.isEmpty())
                        .thenComparingLong(SessionState::id));
    }

    /** Whether the NAS has used the id again. {@code restarts} are those since this session's end. */
    boolean isOverBefore(Usage usage, List<Restart> restarts) {
        End known = end.orElseThrow();
        boolean isStart = usage.status() == AccountingStatus.START;
        if (!known.isInferred()) {
            return restarts.stream().anyMatch(restart -> !restart.time().isAfter(usage.started()))
                    || (isStart && usage.time().isAfter(known.time().plus(ID_REUSE)));
        }
        // Acct-Session-Time counts whole seconds.
        return isStart
                ? !usage.time().isBefore(known.time())
                : usage.seconds().isPresent()
                        && usage.started().isAfter(known.time().plusSeconds(1));
    }

    /** Whether a record shows that the session outlived its inferred end. {@code restarts} are those since then. */
    boolean isRevivedBy(Usage usage, List<Restart> restarts) {
        End known = end.orElseThrow();
        return known.isInferred()
                && usage.time().isAfter(usage.isDelayed() ? known.time().plus(Usage.ROUNDING) : known.time())
                && usage.seconds().map(seconds -> seconds > counters.seconds()).orElse(true)
                && restarts.stream().noneMatch(restart -> restart.isStampedAfter(usage));
    }

    SessionState plus(Usage usage) {
        Identification names = isBehind(usage)
                ? identification.orElse(usage.identification())
                : usage.identification().orElse(identification);
        return new SessionState(
                id,
                new Nas(nas.client(), Addresses.format(usage.source()), names),
                usage.recipient().map(Addresses::format).orElse(""),
                names,
                usage.imsi().map(Imsi::digits).orElse(imsi),
                Collections.min(List.of(started, usage.started())),
                Collections.max(List.of(updated, usage.time())),
                usage.status() == AccountingStatus.STOP ? Optional.of(stop(usage)) : end,
                counters.plus(usage));
    }

    /** A session from before a step back of the clock is moved back, to just before this record. */
    SessionState before(Usage usage) {
        Instant last = end.map(End::time).filter(updated::isBefore).orElse(updated);
        if (!last.isAfter(usage.future())) {
            return this;
        }
        Duration step = Duration.between(usage.time().minusMillis(1), last);
        return new SessionState(
                id,
                nas,
                recipient,
                identification,
                imsi,
                started.minus(step),
                updated.minus(step),
                end.map(known -> new End(known.time().minus(step), known.cause())),
                counters);
    }

    SessionState withEnd(Optional<End> newEnd) {
        return new SessionState(id, nas, recipient, identification, imsi, started, updated, newEnd, counters);
    }

    SessionState withImsi(String digits) {
        return new SessionState(id, nas, recipient, identification, digits, started, updated, end, counters);
    }

    /** Whether this ended well before the record's session began, and {@code later} has had the id since. */
    private boolean yieldsTo(SessionState later, Usage usage) {
        return later.hadBegunBy(usage)
                && end.map(End::time)
                        .filter(ended -> ended.plus(RETRANSMISSION).isBefore(usage.started()))
                        .filter(ended -> !later.started.isBefore(ended) && later.started.isAfter(started))
                        .isPresent();
    }

    private boolean hadBegunBy(Usage usage) {
        return started.isBefore(usage.time().plus(Usage.ROUNDING));
    }

    /** An IPsec gateway's station is the peer's IP address, which may change within a session (RFC 4555). */
    private boolean mayHave(Optional<StationId> station, AccountingStatus status) {
        return identification
                .station()
                .flatMap(own -> station.map(other -> own.agreesWith(other)
                        || (status != AccountingStatus.START && own.isIpAddress() && other.isIpAddress())))
                .orElse(true);
    }

    /** Whether a later record has come already. */
    private boolean isBehind(Usage usage) {
        if (usage.status() == AccountingStatus.START) {
            return counters.seconds() > 0 || end.isPresent();
        }
        return usage.seconds()
                .map(seconds -> seconds < counters.seconds())
                .orElseGet(() -> usage.time().isBefore(updated));
    }

    private End stop(Usage usage) {
        return new End(
                end.map(End::time).filter(usage.time()::isAfter).orElse(usage.time()),
                usage.terminateCause()
                        .or(() -> end.filter(known -> !known.isInferred()).map(End::cause))
                        .orElse(NO_CAUSE));
    }
}
