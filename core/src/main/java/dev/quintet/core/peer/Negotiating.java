package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import java.util.List;
import java.util.Optional;

/**
 * Before the server has proved itself.
 *
 * @param asked the last identity request
 * @param simStart set once a Start round has prepared a full authentication
 * @param identityClosed whether identity rounds are over
 * @param expectedKdfs the AT_KDF list that the next challenge must carry; empty before the first
 * @param expectedGroups the same for AT_KDF_FS, whose list may have nothing in it
 */
record Negotiating(
        OfferedIdentity identity,
        Optional<IdentityRequest> asked,
        Optional<SimStart> simStart,
        boolean identityClosed,
        Checkcode checkcode,
        List<Integer> expectedKdfs,
        Optional<List<Integer>> expectedGroups)
        implements PeerState {

    record SimStart(Octets nonceMt, Octets versionList) {}

    static Negotiating after(OfferedIdentity identity) {
        return new Negotiating(
                identity, Optional.empty(), Optional.empty(), false, Checkcode.NO_ROUNDS, List.of(), Optional.empty());
    }

    Negotiating awaitingAnotherChallenge(List<Integer> kdfs, List<Integer> groups) {
        return new Negotiating(identity, asked, simStart, true, checkcode, kdfs, Optional.of(groups));
    }

    /** After AT_COUNTER_TOO_SMALL: the same identity, but only for a full authentication (RFC 4186 section 5.5). */
    Negotiating awaitingFullAuthentication() {
        return new Negotiating(
                new OfferedIdentity(identity.nai(), Optional.empty()),
                Optional.of(IdentityRequest.ANY),
                simStart,
                false,
                checkcode,
                expectedKdfs,
                expectedGroups);
    }

    @Override
    public Turn answer(MethodMessage request, PeerContext context) throws MalformedException, Refusal {
        return switch (request.subtype()) {
            case SIM_START, AKA_IDENTITY -> IdentityRound.answer(this, request, context);
            case SIM_CHALLENGE -> SimChallenge.answer(this, request, context);
            case AKA_CHALLENGE -> AkaChallenge.answer(this, request, context);
            case REAUTHENTICATION -> Reauthentication.answer(this, request, context);
            default -> acknowledgeEarlyFailure(request);
        };
    }

    /** RFC 4186 section 6.1: without keys, a notification can only be an unprotected failure. */
    static Turn acknowledgeEarlyFailure(MethodMessage request) throws MalformedException {
        Notification notification = new Notification(request.attributes().number(AttributeType.AT_NOTIFICATION));
        if (!notification.isBeforeAuthentication() || !notification.impliesFailure()) {
            throw new MalformedException("notification " + notification + " is not allowed in this phase");
        }
        if (request.attributes().has(AttributeType.AT_MAC)) {
            throw new MalformedException("notification " + notification + " must not carry AT_MAC");
        }
        return new Turn(refusedBy(notification), PeerContext.reply(request).build());
    }

    static PeerState refusedBy(Notification notification) {
        return new PeerState.Refused(new PeerFailure(
                PeerFailure.Cause.SERVER_REFUSED,
                "The server sent notification " + notification + ". Its log has the reason."));
    }
}
