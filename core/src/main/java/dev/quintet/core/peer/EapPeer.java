package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.SimCard;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One conversation, from the peer's side: the EAP layer of RFC 3748 around a method run. */
public final class EapPeer {
    private final PeerContext context;
    private PeerState state;
    private @Nullable EapMethod method;
    private @Nullable EapPacket lastRequest;
    private @Nullable EapPacket lastResponse;
    private boolean finished;

    public EapPeer(PeerSettings settings, SimCard sim, PeerMemory.Store memory, Randomness randomness) {
        context = new PeerContext(settings, sim, memory, randomness);
        state = Negotiating.after(
                new OfferedIdentity(settings.permanent(settings.methods().get(0)), Optional.empty()));
    }

    public PeerStep receive(Octets bytes) {
        return finished
                ? new PeerStep.Discard("the conversation is over")
                : EapPacket.parse(bytes).fold(this::receive, PeerStep.Discard::new);
    }

    /** Why the conversation cannot succeed any more, once that is so. */
    public Optional<PeerFailure> failure() {
        return state instanceof PeerState.Refused refused ? Optional.of(refused.failure()) : Optional.empty();
    }

    private PeerStep receive(EapPacket packet) {
        return switch (packet.code()) {
            case REQUEST -> onRequest(packet);
            case SUCCESS -> onSuccess();
            case FAILURE -> onFailure();
            case RESPONSE -> new PeerStep.Discard("a peer takes no EAP responses");
        };
    }

    private PeerStep onRequest(EapPacket request) {
        // RFC 3748 section 4.1: a retransmission gets the same answer, and is not processed again.
        if (request.equals(lastRequest) && lastResponse != null) {
            return new PeerStep.Respond(lastResponse);
        }
        boolean notification = request.type() == EapPacket.NOTIFICATION;
        if (method != null && request.type() != method.type() && !notification) {
            return new PeerStep.Discard("EAP type " + request.type() + " came in the middle of " + method.title());
        }
        if (request.type() == EapPacket.NAK || request.type() == EapPacket.NO_TYPE) {
            return new PeerStep.Discard("EAP type " + request.type() + " cannot be a request");
        }
        Optional<EapPacket> response = notification
                ? Optional.of(EapPacket.response(request.identifier(), EapPacket.NOTIFICATION, Octets.EMPTY))
                : respondTo(request);
        if (response.isEmpty()) {
            finished = true;
            return new PeerStep.Failed(failure().orElseThrow());
        }
        lastRequest = request;
        lastResponse = response.get();
        return new PeerStep.Respond(lastResponse);
    }

    /** Empty if the peer breaks off. */
    private Optional<EapPacket> respondTo(EapPacket request) {
        if (request.type() == EapPacket.IDENTITY) {
            return Optional.of(identify(request));
        }
        Optional<EapMethod> offered =
                EapMethod.ofType(request.type()).filter(context.settings().methods()::contains);
        if (offered.isEmpty()) {
            return Optional.of(nak(request));
        }
        method = offered.get();
        try {
            Turn turn = state.answer(MethodMessage.parse(request).orThrow(), context);
            enter(turn.next());
            return Optional.of(turn.response());
        } catch (MalformedException e) {
            return refuse(Refusal.protocolError(e.problem()), offered.get(), request);
        } catch (Refusal refusal) {
            return refuse(refusal, offered.get(), request);
        }
    }

    private Optional<EapPacket> refuse(Refusal refusal, EapMethod running, EapPacket request) {
        enter(new PeerState.Refused(refusal.failure()));
        return refusal.response(running, request.identifier());
    }

    /** The first failure stands. */
    private void enter(PeerState next) {
        if (failure().isEmpty()) {
            state = next;
        }
    }

    private EapPacket identify(EapPacket request) {
        OfferedIdentity identity = context.chooseOuterIdentity();
        state = Negotiating.after(identity);
        return EapPacket.response(
                request.identifier(), EapPacket.IDENTITY, identity.nai().bytes());
    }

    /** RFC 3748 section 5.3.1. A peer without expanded types answers those with this legacy Nak too (section 5.7). */
    private EapPacket nak(EapPacket request) {
        return EapPacket.response(
                request.identifier(),
                EapPacket.NAK,
                Octets.of(context.settings().methods().stream()
                        .mapToInt(EapMethod::type)
                        .toArray()));
    }

    /** RFC 4186 section 6.3.4. */
    private PeerStep onSuccess() {
        if (!(state instanceof Authenticated authenticated)) {
            return new PeerStep.Discard("EAP-Success came although the server has not authenticated");
        }
        if (authenticated.awaitsIndication()) {
            return new PeerStep.Discard("EAP-Success came without the agreed success notification");
        }
        finished = true;
        if (method == EapMethod.AKA_PRIME
                && context.settings().has(Quirk.FAILS_WITH_AKA_PRIME_REAUTH_ID)
                && authenticated.learned().reauth().isPresent()) {
            return new PeerStep.Failed(
                    new PeerFailure(
                            PeerFailure.Cause.POLICY,
                            "The server accepted, but it gave a re-authentication identity in EAP-AKA', at which this device fails. On Quintet, set quintet.reauth.methods=aka,sim."));
        }
        context.memory().save(authenticated.keys().method().method(), authenticated.learned());
        return new PeerStep.Succeeded(authenticated.keys().session(), authenticated.sessionId());
    }

    /** Accepted in every state: a refusal from outside the method looks the same (RFC 4186 section 6.3.3). */
    private PeerStep onFailure() {
        finished = true;
        boolean afterNak = lastResponse != null && lastResponse.type() == EapPacket.NAK;
        return new PeerStep.Failed(failure()
                .orElseGet(() -> afterNak
                        ? new PeerFailure(
                                PeerFailure.Cause.NO_COMMON_METHOD, "The server offers no method that this peer runs.")
                        : new PeerFailure(
                                PeerFailure.Cause.SERVER_REFUSED,
                                "The server sent EAP-Failure. Its log has the reason.")));
    }
}
