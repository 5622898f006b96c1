package dev.quintet.peer.conformance;

import static dev.quintet.wire.radius.RadiusAttribute.EAP_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.PROXY_STATE;
import static dev.quintet.wire.radius.RadiusAttribute.REPLY_MESSAGE;
import static dev.quintet.wire.radius.RadiusAttribute.STATE;
import static dev.quintet.wire.radius.RadiusAttribute.USER_NAME;
import static dev.quintet.wire.radius.RadiusAttribute.VENDOR_SPECIFIC;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_CHALLENGE;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_REJECT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Forgery;
import dev.quintet.server.eap.Action;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** For each case about RADIUS or EAP, a server that breaks its rule. */
final class RadiusMutants {
    private final Map<String, Consumer<BreakableServer>> all = new HashMap<>();

    private RadiusMutants() {}

    static Map<String, Consumer<BreakableServer>> all() {
        RadiusMutants mutants = new RadiusMutants();
        mutants.replies();
        mutants.requests();
        mutants.eap();
        return mutants.all;
    }

    private void replies() {
        signed(
                "reply.identifier",
                (request, reply) -> authenticated(request, reply.code(), reply.identifier() + 100, reply.attributes()));
        signed(
                "reply.authenticator",
                (request, reply) -> new RadiusPacket(
                        reply.code(),
                        reply.identifier(),
                        Forgery.flipLastBit(reply.authenticator()),
                        reply.attributes()));
        signed(
                "reply.message-authenticator",
                (request, reply) -> reply.code() == ACCESS_REJECT
                        ? authenticated(request, reply.code(), reply.identifier(), DiscardCases.unsigned(reply))
                        : reply);
        adds("radius.reply.no-empty-attribute", ACCESS_ACCEPT, RadiusAttribute.of(25, ""));
        adds("radius.reply.no-reply-message", ACCESS_REJECT, RadiusAttribute.of(REPLY_MESSAGE, "No."));
        adds("radius.reply.allowed-attributes", ACCESS_CHALLENGE, RadiusAttribute.of(USER_NAME, "someone"));
        adds(
                "radius.reply.one-eap-packet",
                ACCESS_ACCEPT,
                new RadiusAttribute(EAP_MESSAGE, EapPacket.success(0).encode()));
        adds(
                "radius.keys.only-in-accept",
                ACCESS_REJECT,
                new RadiusAttribute(
                        VENDOR_SPECIFIC, Octets.fromHex("00000137 1014 8000").padTo(24, 0)));
        omits("radius.challenge.state", ACCESS_CHALLENGE, STATE);
        omits("radius.accept.eap-success", ACCESS_ACCEPT, EAP_MESSAGE);
        omits("radius.reject.eap-failure", ACCESS_REJECT, EAP_MESSAGE);
        omits("radius.accept.user-name", ACCESS_ACCEPT, USER_NAME);
        edits(
                "radius.keys.salt-bit",
                ACCESS_ACCEPT,
                VENDOR_SPECIFIC,
                key -> key.overwrite(6, Octets.of(key.u8(6) & 0x7f)));
        edits("radius.keys.salt-unique", ACCESS_ACCEPT, VENDOR_SPECIFIC, key -> key.overwrite(6, Octets.of(0x80, 0)));
    }

    private void requests() {
        signed("request.proxy-state", (request, reply) -> {
            List<RadiusAttribute> reversed = new ArrayList<>(request.attributes());
            Collections.reverse(reversed);
            return BreakableServer.SECRET.reply(
                    new RadiusPacket(request.code(), request.identifier(), request.authenticator(), reversed),
                    reply.code(),
                    DiscardCases.unsigned(reply).stream()
                            .filter(attribute -> attribute.type() != PROXY_STATE)
                            .toList());
        });
        all.put(
                "radius.request.padding",
                server -> server.onDatagram = bytes -> bytes.size() > bytes.u16(2) ? Octets.EMPTY : bytes);
        rejects(
                "request.attribute-order",
                request -> request.attributes().get(1).type() != USER_NAME);
        rejects("request.split-eap", request -> request.all(EAP_MESSAGE).size() > 1);
        rejects(
                "request.unknown-attribute",
                request -> request.find(RequestCases.UNKNOWN_TYPE).isPresent());
        rejects(
                "request.unknown-vendor",
                request -> request.find(VENDOR_SPECIFIC).isPresent());
        rejects(
                "request.invalid-attribute",
                request -> request.find(RequestCases.NAS_PORT)
                        .filter(port -> port.size() != 4)
                        .isPresent());
        all.put("radius.request.parallel", server -> server.states = () -> Octets.of(1));
        all.put(
                "radius.request.eap-start",
                server -> server.onAction = action ->
                        server.talk.received.isEmpty() ? new Action.Send(EapPacket.failure(0), false) : action);
        all.put("radius.request.status-server", server -> server.statusReply = ACCESS_REJECT);
        all.put("radius.duplicate.challenge", server -> server.caches = reply -> reply.code() != ACCESS_CHALLENGE);
        all.put("radius.duplicate.accept", server -> server.caches = reply -> reply.code() != ACCESS_ACCEPT);
        all.put("radius.duplicate.new-authenticator", server -> server.isDuplicate = (cached, request) -> true);
        all.put("radius.duplicate.after-forgery", server -> server.forgeryPurges = true);
        all.put(
                "radius.discard.wrong-signature",
                server -> server.trusts = check -> check != SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR);
        all.put("radius.discard.unsigned", server -> server.trusts = check -> check != SharedSecret.Check.MISMATCH);
        all.put("radius.discard.invalid-code", server -> server.serves = code -> true);
        mends("discard.truncated", bytes -> bytes.overwrite(2, Octets.ofNumber(bytes.size(), 2)));
        mends("discard.attribute-overrun", bytes -> bytes.overwrite(bytes.size() - 3, Octets.of(4)));
    }

    private void eap() {
        all.put("eap.request.new-identifier", server -> {
            MethodMutants.sends(
                            RawMessage::isIdentityRound,
                            start -> new RawMessage(start.code(), 0, start.type(), start.subtype(), start.attributes()))
                    .accept(server);
            server.onEap =
                    eap -> server.talk.awaits(RawMessage::isIdentityRound) ? eap.overwrite(1, Octets.of(1)) : eap;
        });
        edits("eap.result.identifier", ACCESS_ACCEPT, EAP_MESSAGE, eap -> eap.overwrite(1, Octets.of(eap.u8(1) + 1)));
        edits(
                "eap.result.no-data",
                ACCESS_REJECT,
                EAP_MESSAGE,
                eap -> eap.padTo(5, 0).overwrite(3, Octets.of(5)));
        all.put(
                "eap.response.padding",
                server -> server.rejects = request -> server.talk.received.size() > server.talk.received.u16(2));
        all.put(
                "eap.response.wrong-identifier",
                server -> server.onEap = eap -> server.talk
                        .pending
                        .map(request -> eap.overwrite(1, Octets.of(request.identifier())))
                        .orElse(eap));
        all.put(
                "eap.response.wrong-type",
                server -> server.onEap = eap -> server.talk
                        .pending
                        .map(request -> eap.overwrite(4, Octets.of(request.type())))
                        .orElse(eap));
        all.put(
                "eap.response.truncated",
                server -> server.onEap = eap -> eap.overwrite(2, Octets.ofNumber(eap.size(), 2)));
        all.put("eap.response.unknown-code", server -> server.onEap = eap -> eap.overwrite(0, Octets.of(2)));
        all.put(
                "eap.response.success",
                server -> server.onAction = action -> server.talk.received.u8(0) == 3 ? server.accept() : action);
        all.put("eap.response.without-request", MethodMutants.admits((talk, response) -> talk.pending.isEmpty()));
        all.put("eap.nak.no-alternative", proposesAka(eap -> eap.u8(4) == EapPacket.NAK && eap.u8(5) == 0));
        all.put("eap.nak.late", proposesAka(eap -> eap.u8(4) == EapPacket.NAK));
        all.put("eap.reversal.reject", proposesAka(eap -> eap.u8(0) == 1));
        all.put("eap.reversal.nak", server -> server.rejects = request -> server.talk.received.u8(0) == 1);
    }

    private static Consumer<BreakableServer> proposesAka(Predicate<Octets> after) {
        return server -> server.onAction = action ->
                after.test(server.talk.received) ? MethodMutants.askIdentity(EapMethod.AKA, server.talk) : action;
    }

    private void rejects(String name, Predicate<RadiusPacket> request) {
        all.put("radius." + name, server -> server.rejects = request);
    }

    private void signed(String name, BinaryOperator<RadiusPacket> change) {
        all.put("radius." + name, server -> server.afterSigning = change);
    }

    /** Makes sense of a datagram that cannot be parsed, and takes its signature on trust. */
    private void mends(String name, UnaryOperator<Octets> repair) {
        all.put("radius." + name, server -> {
            server.onDatagram =
                    bytes -> RadiusPacket.parse(bytes).fold(packet -> bytes, problem -> repair.apply(bytes));
            server.trusts = check -> true;
        });
    }

    private void adds(String name, int code, RadiusAttribute more) {
        changes(name, code, attributes -> Stream.concat(attributes, Stream.of(more)));
    }

    private void omits(String name, int code, int type) {
        changes(name, code, attributes -> attributes.filter(attribute -> attribute.type() != type));
    }

    private void edits(String name, int code, int type, UnaryOperator<Octets> edit) {
        changes(
                name,
                code,
                attributes -> attributes.map(attribute -> attribute.type() == type
                        ? new RadiusAttribute(type, edit.apply(attribute.value()))
                        : attribute));
    }

    private void changes(String name, int code, UnaryOperator<Stream<RadiusAttribute>> change) {
        all.put(
                name,
                server -> server.beforeSigning = reply -> reply.code() == code
                        ? new RadiusPacket(
                                code,
                                reply.identifier(),
                                reply.authenticator(),
                                change.apply(reply.attributes().stream()).toList())
                        : reply);
    }

    private static RadiusPacket authenticated(
            RadiusPacket request, int code, int identifier, List<RadiusAttribute> attributes) {
        Octets signed = new RadiusPacket(code, identifier, request.authenticator(), attributes).encode();
        return new RadiusPacket(
                code,
                identifier,
                Hash.MD5.digest(signed, BreakableServer.SECRET.key().reveal()),
                attributes);
    }
}
