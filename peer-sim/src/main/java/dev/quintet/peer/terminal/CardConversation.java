package dev.quintet.peer.terminal;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.nas.Supplicant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the terminal's share of a conversation is when the method runs inside the card. */
abstract class CardConversation implements Supplicant {
    private Optional<PeerFailure> failure = Optional.empty();
    private @Nullable EapPacket lastRequest;
    private @Nullable PeerStep lastStep;
    private boolean finished;

    /** Any request but a retransmission. */
    abstract PeerStep onRequest(EapPacket request) throws MalformedException;

    abstract PeerStep onSuccess(EapPacket success) throws MalformedException;

    void onFailure(EapPacket packet) throws MalformedException {}

    @Override
    public final PeerStep receive(Octets eap) {
        if (finished) {
            return new PeerStep.Discard("the conversation is over");
        }
        PeerStep step = EapPacket.parse(eap)
                .fold(
                        packet -> Parsed.by(() -> handle(packet)).orThrow(DeviceException::nonsense),
                        PeerStep.Discard::new);
        finished = step instanceof PeerStep.Succeeded || step instanceof PeerStep.Failed;
        return step;
    }

    @Override
    public final Optional<PeerFailure> failure() {
        return failure;
    }

    /** The first cause is the one that is reported. */
    final void fail(PeerFailure.Cause cause, String explanation) {
        failure = failure.or(() -> Optional.of(new PeerFailure(cause, explanation)));
    }

    /** RFC 3748 section 5.3.1. */
    static PeerStep nak(EapPacket request, List<EapMethod> methods) {
        return new PeerStep.Respond(EapPacket.response(
                request.identifier(),
                EapPacket.NAK,
                Octets.of(methods.stream().mapToInt(EapMethod::type).toArray())));
    }

    static Optional<Notification> notificationIn(EapPacket request) {
        return MethodMessage.parse(request)
                .toOptional()
                .flatMap(message -> message.attributes().find(AttributeType.AT_NOTIFICATION))
                .map(code -> new Notification(code.u16(0)));
    }

    private PeerStep handle(EapPacket packet) throws MalformedException {
        return switch (packet.code()) {
            case REQUEST -> answer(packet);
            case SUCCESS ->
                failure.isPresent() ? new PeerStep.Discard("EAP-Success came after a failure") : onSuccess(packet);
            case FAILURE -> giveUp(packet);
            case RESPONSE -> new PeerStep.Discard("a peer takes no EAP responses");
        };
    }

    private PeerStep answer(EapPacket request) throws MalformedException {
        // RFC 3748 section 4.1: a retransmission gets the same answer, and is not processed again.
        if (request.equals(lastRequest) && lastStep != null) {
            return lastStep;
        }
        PeerStep step = onRequest(request);
        if (step instanceof PeerStep.Respond) {
            lastRequest = request;
            lastStep = step;
            notificationIn(request)
                    .filter(Notification::impliesFailure)
                    .ifPresent(code -> fail(
                            PeerFailure.Cause.SERVER_REFUSED,
                            "The server sent notification " + code + ". Its log has the reason."));
        }
        return step;
    }

    private PeerStep giveUp(EapPacket packet) throws MalformedException {
        onFailure(packet);
        if (lastStep instanceof PeerStep.Respond last && last.packet().type() == EapPacket.NAK) {
            fail(PeerFailure.Cause.NO_COMMON_METHOD, "The server offers no method that this peer runs.");
        }
        fail(PeerFailure.Cause.SERVER_REFUSED, "The server sent EAP-Failure. Its log has the reason.");
        return new PeerStep.Failed(failure.orElseThrow());
    }
}
