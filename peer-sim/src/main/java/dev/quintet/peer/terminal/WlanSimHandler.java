package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.CardIdentity;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import java.util.List;
import java.util.Optional;

/** The client authentication handler of WLAN-SIM: it answers Identity and Start, and the card does the rest. */
final class WlanSimHandler extends CardConversation {
    /** The refusals of PROCESS EAP that the server's packet, or its place in the conversation, can cause. */
    private static final List<Status> OUT_OF_PLACE = List.of(
            Status.BAD_EAP_PACKET,
            Status.NO_RANDOM,
            Status.NO_IDENTITY,
            Status.NO_VERSION,
            Status.IDENTITY_CONTRADICTS,
            Status.NO_FULL_AUTHENTICATION);

    private final WlanSimTerminal card;
    private final Optional<Nai> outerIdentity;
    private final boolean full;
    private Optional<CardIdentity> selected = Optional.empty();
    private Optional<IdentityRequest> lastAsked = Optional.empty();
    private Optional<SessionKeys> keys = Optional.empty();
    private boolean started;

    WlanSimHandler(WlanSimTerminal card, Optional<Nai> outerIdentity, boolean full) {
        this.card = card;
        this.outerIdentity = outerIdentity;
        this.full = full;
    }

    @Override
    PeerStep onRequest(EapPacket request) throws MalformedException {
        if (request.type() == EapMethod.SIM.type()) {
            started = true;
            return new PeerStep.Respond(answerMethod(request));
        }
        if (request.type() == EapPacket.NOTIFICATION) {
            return new PeerStep.Respond(EapPacket.response(request.identifier(), EapPacket.NOTIFICATION, Octets.EMPTY));
        }
        if (started) {
            return new PeerStep.Discard("EAP type " + request.type() + " came in the middle of EAP-SIM");
        }
        return request.type() == EapPacket.IDENTITY
                ? new PeerStep.Respond(EapPacket.response(
                        request.identifier(),
                        EapPacket.IDENTITY,
                        (outerIdentity.isPresent()
                                        ? outerIdentity.get()
                                        : selectPreferred().nai())
                                .bytes()))
                : nak(request, List.of(EapMethod.SIM));
    }

    @Override
    PeerStep onSuccess(EapPacket success) {
        return keys.<PeerStep>map(PeerStep.Succeeded::new)
                .orElseGet(() -> new PeerStep.Discard("EAP-Success came although the server has not authenticated"));
    }

    private CardIdentity selectPreferred() throws MalformedException {
        card.identity(WlanSimCodings.GET_PREFERRED);
        selected = card.identity(full ? WlanSimCodings.SELECT_FULL_AUTH : WlanSimCodings.SELECT_PREFERRED);
        return selected.orElseThrow();
    }

    private EapPacket answerMethod(EapPacket request) throws MalformedException {
        Parsed<MethodMessage> parsed = MethodMessage.parse(request);
        if (parsed instanceof Parsed.Malformed<MethodMessage> malformed) {
            return invalid(request, malformed.problem());
        }
        MethodMessage message = parsed.orThrow();
        if (message.subtype() == Subtype.NOTIFICATION) {
            return acknowledge(request);
        }
        if (keys.isPresent() || failure().isPresent()) {
            return invalid(request, message.title() + " came when only the result may follow");
        }
        return message.subtype() == Subtype.SIM_START ? start(message) : process(message);
    }

    /** A notification after authentication needs K_aut, which never leaves the card. */
    private EapPacket acknowledge(EapPacket request) {
        Notification notification = notificationIn(request).orElseThrow();
        if (!notification.impliesFailure()) {
            return invalid(request, "notification " + notification + " was not agreed on");
        }
        return notification.isBeforeAuthentication()
                ? MessageBuilder.response(request.identifier(), EapMethod.SIM, Subtype.NOTIFICATION)
                        .build()
                : clientError(request, ClientError.UNABLE_TO_PROCESS);
    }

    private EapPacket start(MethodMessage message) throws MalformedException {
        EapPacket request = message.packet();
        Octets versions = message.attributes().get(AttributeType.AT_VERSION_LIST);
        Parsed<Optional<IdentityRequest>> checked = Parsed.by(() -> checkStart(message, versions));
        if (checked instanceof Parsed.Malformed<Optional<IdentityRequest>> malformed) {
            return invalid(request, malformed.problem());
        }
        Optional<IdentityRequest> asked = checked.orThrow();
        // A Start that asks for nothing is the last, as one for the IMSI is.
        lastAsked = Optional.of(asked.orElse(IdentityRequest.PERMANENT));
        MessageBuilder response = MessageBuilder.response(request.identifier(), EapMethod.SIM, Subtype.SIM_START);
        if (asked.isPresent()) {
            selected = card.identity(selectorFor(asked.get()));
            if (selected.isEmpty()) {
                fail(
                        PeerFailure.Cause.POLICY,
                        "The server asked for the IMSI, which the card's policy withholds while it has a pseudonym.");
                return clientError(request, ClientError.UNABLE_TO_PROCESS);
            }
            response.add(AttributeType.AT_IDENTITY.of(selected.get().nai().bytes()));
            if (selected.get().kind() == IdentityKind.REAUTH) {
                return response.build();
            }
        } else if (selected.isEmpty()) {
            selectPreferred();
        }
        Optional<Octets> version = card.version(versions);
        if (version.isEmpty()) {
            fail(PeerFailure.Cause.POLICY, "The server offers no version of EAP-SIM that the card runs.");
            return clientError(request, ClientError.UNSUPPORTED_VERSION);
        }
        return response.add(AttributeType.AT_NONCE_MT.of(card.nonce()))
                .add(AttributeType.AT_SELECTED_VERSION.of(version.get().u16(0)))
                .build();
    }

    /** RFC 4186 sections 4.2.5 and 10.2. */
    private Optional<IdentityRequest> checkStart(MethodMessage message, Octets versions) throws MalformedException {
        if (versions.isEmpty() || versions.size() % 2 != 0 || versions.size() > CommandApdu.MAX_LC) {
            throw new MalformedException("AT_VERSION_LIST must hold 1 to 127 versions of two bytes");
        }
        Optional<IdentityRequest> asked = IdentityRequest.in(message.attributes());
        if (lastAsked.isPresent() && !asked.orElse(IdentityRequest.PERMANENT).isStricterThan(lastAsked.get())) {
            throw new MalformedException("an identity round came that is no stricter than the last");
        }
        return asked;
    }

    private int selectorFor(IdentityRequest asked) {
        return switch (asked) {
            case ANY -> full ? WlanSimCodings.SELECT_FULL_AUTH : WlanSimCodings.SELECT_ANY;
            case FULL_AUTH -> WlanSimCodings.SELECT_FULL_AUTH;
            case PERMANENT -> WlanSimCodings.SELECT_PERMANENT;
        };
    }

    private EapPacket process(MethodMessage message) throws MalformedException {
        EapPacket request = message.packet();
        ResponseApdu response = card.process(request);
        if (response.sw() == Status.INVALID_MAC.word(Dialect.GSM)) {
            fail(
                    PeerFailure.Cause.MAC_MISMATCH,
                    "The card finds the server's AT_MAC wrong: the card and the HLR differ in the WLAN key, OP/OPc or algorithm, or the server derived its keys from another identity.");
            return clientError(request, ClientError.UNABLE_TO_PROCESS);
        }
        if (OUT_OF_PLACE.stream().anyMatch(status -> status.word(Dialect.GSM) == response.sw())) {
            return invalid(
                    request,
                    "the card refused " + message.title() + " with status " + Octets.ofNumber(response.sw(), 2));
        }
        Octets answer = CardLink.expectOk(response, "PROCESS EAP");
        EapPacket packet = EapPacket.parse(answer).orThrow();
        Octets material = new OctetReader(answer.from(packet.encode().size()))
                .take(WlanSimCodings.KEYS_SIZE, "the keying material");
        // Zeros go with AT_COUNTER_TOO_SMALL, after which a full authentication follows.
        if (!material.equals(Octets.zeros(WlanSimCodings.KEYS_SIZE))) {
            keys = Optional.of(SessionKeys.of(new Secret(material)));
        }
        return packet;
    }

    private EapPacket invalid(EapPacket request, String problem) {
        fail(PeerFailure.Cause.PROTOCOL_ERROR, "The server's message is invalid: " + problem + ".");
        return clientError(request, ClientError.UNABLE_TO_PROCESS);
    }

    private static EapPacket clientError(EapPacket request, ClientError error) {
        return MessageBuilder.response(request.identifier(), EapMethod.SIM, Subtype.CLIENT_ERROR)
                .add(AttributeType.AT_CLIENT_ERROR_CODE.of(error.code()))
                .build();
    }
}
