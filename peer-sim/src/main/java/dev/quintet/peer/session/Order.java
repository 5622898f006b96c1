package dev.quintet.peer.session;

import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A genuine Disconnect or CoA request, held against the session that it may be meant for (RFC 5176 section 3). */
record Order(RadiusPacket packet, List<RadiusAttribute> session) {
    private static final int ACCT_MULTI_SESSION_ID = 50;
    private static final int NAS_PORT_ID = 87;
    private static final int FRAMED_INTERFACE_ID = 96;
    private static final int FRAMED_IPV6_PREFIX = 97;
    private static final Set<Integer> NAS_NAMES =
            Set.of(RadiusAttribute.NAS_IP_ADDRESS, RadiusAttribute.NAS_IPV6_ADDRESS, RadiusAttribute.NAS_IDENTIFIER);
    private static final Set<Integer> SESSION_NAMES = Set.of(
            RadiusAttribute.USER_NAME,
            RadiusAttribute.NAS_PORT,
            RadiusAttribute.FRAMED_IP_ADDRESS,
            RadiusAttribute.CALLED_STATION_ID,
            RadiusAttribute.CALLING_STATION_ID,
            RadiusAttribute.ACCT_SESSION_ID,
            RadiusAttribute.CHARGEABLE_USER_IDENTITY,
            ACCT_MULTI_SESSION_ID,
            NAS_PORT_ID,
            FRAMED_INTERFACE_ID,
            FRAMED_IPV6_PREFIX);
    private static final Set<Integer> PLUMBING = Set.of(
            RadiusAttribute.MESSAGE_AUTHENTICATOR,
            RadiusAttribute.EVENT_TIMESTAMP,
            RadiusAttribute.PROXY_STATE,
            RadiusAttribute.STATE);

    /** What section 3.6 allows in a Disconnect-Request beside names. */
    private static final Set<Integer> FAREWELLS = Set.of(
            RadiusAttribute.REPLY_MESSAGE,
            RadiusAttribute.CLASS,
            RadiusAttribute.ACCT_TERMINATE_CAUSE,
            RadiusAttribute.VENDOR_SPECIFIC);

    /** Section 6.3. */
    private static final long REPLAY_WINDOW_SECONDS = 300;

    boolean isDisconnect() {
        return packet.code() == RadiusPacket.DISCONNECT_REQUEST;
    }

    boolean isCurrent(Instant now) {
        return packet.number(RadiusAttribute.EVENT_TIMESTAMP)
                .filter(sent -> Math.abs(now.getEpochSecond() - sent) > REPLAY_WINDOW_SECONDS)
                .isEmpty();
    }

    List<RadiusAttribute> changes() {
        return packet.attributes().stream()
                .filter(attribute -> Stream.of(NAS_NAMES, SESSION_NAMES, PLUMBING)
                        .noneMatch(types -> types.contains(attribute.type())))
                .toList();
    }

    Optional<ErrorCause> objection() {
        if (!session.containsAll(given(NAS_NAMES))) {
            return Optional.of(ErrorCause.NAS_MISMATCH);
        }
        if (given(SESSION_NAMES).isEmpty() || !session.containsAll(given(SESSION_NAMES))) {
            return Optional.of(
                    given(SESSION_NAMES).isEmpty() ? ErrorCause.MISSING_ATTRIBUTE : ErrorCause.SESSION_NOT_FOUND);
        }
        if (isDisconnect()) {
            return changes().stream().allMatch(change -> FAREWELLS.contains(change.type()))
                    ? Optional.empty()
                    : Optional.of(ErrorCause.UNSUPPORTED_ATTRIBUTE);
        }
        return packet.all(RadiusAttribute.SERVICE_TYPE).isEmpty()
                ? Optional.empty()
                : Optional.of(ErrorCause.UNSUPPORTED_SERVICE);
    }

    private List<RadiusAttribute> given(Set<Integer> types) {
        return packet.attributes().stream()
                .filter(attribute -> types.contains(attribute.type()))
                .toList();
    }
}
