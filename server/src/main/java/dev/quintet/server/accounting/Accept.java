package dev.quintet.server.accounting;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Call;
import dev.quintet.server.outcome.Outcome;
import dev.quintet.server.outcome.StationId;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.RadiusAttribute;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * An accept whose request had an Acct-Session-Id. Repeating Class is only a SHOULD (RFC 2865 section 5.25), so this is the
 * other way from a session to its IMSI. What the request lacked is empty.
 */
record Accept(
        String clientName,
        String source,
        Octets nasIdentifier,
        Octets sessionId,
        Octets station,
        String imsi,
        Instant time)
        implements AccountingEvent {

    /** An id alone may have been used again since. */
    private static final Duration WITHOUT_STATION = Duration.ofMinutes(5);

    static Optional<Accept> of(Outcome outcome) {
        Call call = outcome.dialogue().call();
        if (outcome.result() != Outcome.Result.ACCEPT || call.acctSessionId().isEmpty()) {
            return Optional.empty();
        }
        return outcome.imsi()
                .map(imsi -> new Accept(
                        call.client(),
                        Addresses.format(call.nas().getAddress()),
                        call.nasIdentifier(),
                        call.acctSessionId(),
                        call.station(),
                        imsi.digits(),
                        outcome.id().time()));
    }

    boolean isOf(SessionState session) {
        boolean sameNas = session.nas()
                .names()
                .packet()
                .find(RadiusAttribute.NAS_IDENTIFIER)
                .filter(name -> !nasIdentifier.isEmpty())
                .map(nasIdentifier::equals)
                .orElseGet(() -> source.equals(session.nas().source()));
        boolean sameStation = session.identification()
                .station()
                .filter(known -> !station.isEmpty())
                .map(known -> known.agreesWith(StationId.of(station)))
                .orElseGet(() -> Duration.between(time, session.started()).abs().compareTo(WITHOUT_STATION) <= 0);
        return clientName.equals(session.nas().client())
                && sessionId.equals(session.identification().sessionId())
                && sameNas
                && sameStation;
    }
}
