package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.radius.NasAttributes;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.StationId;
import dev.quintet.wire.net.Addresses;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * An accept whose request had an Acct-Session-Id. Repeating Class is only a SHOULD (RFC 2865 section 5.25), so this is the
 * other way from a session to its IMSI. What the request lacked is empty.
 */
record Accept(Nas nas, Octets sessionId, Octets station, String imsi, Instant time) implements AccountingEvent {

    /** An id alone may have been used again since. */
    private static final Duration WITHOUT_STATION = Duration.ofMinutes(5);

    static Optional<Accept> of(Outcome outcome) {
        NasInfo nas = outcome.session().nas();
        if (outcome.result() != Outcome.Result.ACCEPT || nas.acctSessionId().isEmpty()) {
            return Optional.empty();
        }
        return outcome.imsi()
                .map(imsi -> new Accept(
                        new Nas(
                                nas.client(),
                                Addresses.format(nas.address().getAddress()),
                                Identification.of(NasAttributes.names(nas))),
                        nas.acctSessionId(),
                        nas.station(),
                        imsi.digits(),
                        outcome.id().time()));
    }

    /** The first that fits the session and shares a name with its NAS, or else the first that fits. */
    static Optional<Accept> closest(List<Accept> accepts, SessionState session) {
        List<Accept> fitting =
                accepts.stream().filter(accept -> accept.isOf(session)).toList();
        return fitting.stream()
                .filter(accept -> accept.nas.sharesName(session.nas()))
                .findFirst()
                .or(() -> fitting.stream().findFirst());
    }

    @Override
    public String clientName() {
        return nas.client();
    }

    private boolean isOf(SessionState session) {
        boolean sameStation = session.identification()
                .station()
                .filter(known -> !station.isEmpty())
                .map(known -> known.agreesWith(StationId.of(station)))
                .orElseGet(() -> Duration.between(time, session.started()).abs().compareTo(WITHOUT_STATION) <= 0);
        return sessionId.equals(session.identification().sessionId())
                && nas.mayShareSessionWith(session.nas())
                && sameStation;
    }
}
