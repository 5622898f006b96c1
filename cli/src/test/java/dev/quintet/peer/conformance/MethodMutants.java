package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_ANY_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_AUTN;
import static dev.quintet.core.message.AttributeType.AT_AUTS;
import static dev.quintet.core.message.AttributeType.AT_CHECKCODE;
import static dev.quintet.core.message.AttributeType.AT_COUNTER;
import static dev.quintet.core.message.AttributeType.AT_COUNTER_TOO_SMALL;
import static dev.quintet.core.message.AttributeType.AT_ENCR_DATA;
import static dev.quintet.core.message.AttributeType.AT_FULLAUTH_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_IDENTITY;
import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_KDF;
import static dev.quintet.core.message.AttributeType.AT_KDF_INPUT;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NEXT_PSEUDONYM;
import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.core.message.AttributeType.AT_NONCE_S;
import static dev.quintet.core.message.AttributeType.AT_NOTIFICATION;
import static dev.quintet.core.message.AttributeType.AT_PADDING;
import static dev.quintet.core.message.AttributeType.AT_PERMANENT_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_RAND;
import static dev.quintet.core.message.AttributeType.AT_RES;
import static dev.quintet.core.message.AttributeType.AT_RESULT_IND;
import static dev.quintet.core.message.AttributeType.AT_SELECTED_VERSION;
import static dev.quintet.core.message.AttributeType.AT_VERSION_LIST;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.conformance.BreakableServer.Talk;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** For each case about a method, a server that breaks its rule. The names are without the method. */
final class MethodMutants {
    private static final Predicate<RawMessage> CHALLENGE = RawMessage::isChallenge;

    private final Map<String, Consumer<BreakableServer>> all = new HashMap<>();

    private MethodMutants() {}

    static Map<String, Consumer<BreakableServer>> all() {
        MethodMutants mutants = new MethodMutants();
        mutants.challenges();
        mutants.errors();
        mutants.sim();
        mutants.aka();
        mutants.identities();
        mutants.reauthentication();
        return mutants.all;
    }

    private void challenges() {
        all.put("full.accept", refuses((talk, response) -> response.isChallenge()));
        all.put("full.msk", wrongMsk(false));
        all.put("full.attributes", sends(CHALLENGE, request -> request.plus(AT_COUNTER.of(1))));
        all.put(
                "challenge.reserved-zero",
                sends(CHALLENGE, request -> request.editing(AT_MAC, mac -> mac.overwrite(3, Octets.of(1)))));
        all.put(
                "challenge.hidden-identities",
                sends(CHALLENGE, request -> request.plus(AT_NEXT_PSEUDONYM.of(Octets.utf8("clear")))));
        all.put("challenge.plaintext", hides(CHALLENGE, hidden -> hidden.with(AT_PADDING.of(Octets.of(0, 1)))));
        all.put("challenge.fresh-iv", server -> server.nonces = Octets::zeros);
        all.put(
                "response.skippable",
                refuses((talk, response) -> response.attributes().contains(RawMessage.UNKNOWN_SKIPPABLE)));
        all.put(
                "response.attribute-order",
                refuses((talk, response) -> response.has(AT_MAC)
                        ? response.attributes().indexOf(response.get(AT_MAC))
                                < response.attributes().size() - 1
                        : response.has(AT_SELECTED_VERSION)
                                && response.attributes().indexOf(response.get(AT_SELECTED_VERSION)) == 0));
        all.put(
                "response.reserved-ignored",
                refuses((talk, response) -> response.has(AT_MAC) && response.number(AT_MAC) != 0));
        all.put(
                "response.encrypted-extension",
                refuses((talk, response) -> response.isChallenge() && response.has(AT_ENCR_DATA)));
        all.put("result.protected", sends(MethodMutants::isSuccess, request -> request.without(AT_MAC)));
        all.put(
                "result.declined",
                server -> server.onEap = eap -> server.talk
                        .response()
                        .filter(RawMessage::isChallenge)
                        .map(response -> response.plus(AT_RESULT_IND.flag())
                                .signed(server.talk.keys(), server.talk.sres)
                                .packet()
                                .encode())
                        .orElse(eap));
        all.put(
                "result.answer-ignored",
                refuses((talk, response) ->
                        talk.awaits(MethodMutants::isSuccess) && !talk.hasMacOver(response, Octets.EMPTY)));
    }

    private void errors() {
        BiPredicate<Talk, RawMessage> wrongMac =
                (talk, response) -> response.isChallenge() && !talk.hasMacOver(response, talk.sres);
        all.put("error.wrong-mac", admits(wrongMac));
        all.put("error.missing-mac", admits((talk, response) -> response.isChallenge() && !response.has(AT_MAC)));
        all.put(
                "error.non-skippable",
                admits((talk, response) -> response.attributes().contains(RawMessage.UNKNOWN_NON_SKIPPABLE)));
        all.put(
                "error.duplicate-attribute",
                admits((talk, response) -> Set.copyOf(response.attributes()).size()
                        < response.attributes().size()));
        all.put("error.misplaced-attribute", admits((talk, response) -> response.has(AT_PERMANENT_ID_REQ)));
        all.put("error.zero-length", admitsLastLength(length -> length == 0));
        all.put("error.overrun", admitsLastLength(length -> length > 1));
        all.put("error.iv-alone", admits((talk, response) -> response.has(AT_IV) && !response.has(AT_ENCR_DATA)));
        all.put("error.unknown-subtype", admits((talk, response) -> response.subtype() == ErrorCases.UNKNOWN_SUBTYPE));
        all.put(
                "error.unexpected-subtype",
                admits((talk, response) -> talk.awaits(CHALLENGE) && response.is(Subtype.NOTIFICATION)));
        all.put("error.notified", refuses(wrongMac));
        all.put(
                "error.phase-bit",
                sends(
                        MethodMutants::isFailure,
                        request -> request.with(AT_NOTIFICATION.of(0)).plus(RawMessage.BLANK_MAC)));
        all.put(
                "error.unsigned-notification",
                sends(MethodMutants::isFailure, request -> request.plus(RawMessage.BLANK_MAC)));
        all.put("error.then-failure", admits((talk, response) -> talk.awaits(MethodMutants::isFailure)));
        all.put("error.client-error", repeats(Subtype.CLIENT_ERROR));
    }

    private void sim() {
        Predicate<RawMessage> start = RawMessage::isIdentityRound;
        all.put("start.version-list", sends(start, request -> request.with(AT_VERSION_LIST.of(2))));
        all.put("start.unprotected", sends(start, request -> request.plus(AT_IV.of(Octets.zeros(16)))));
        all.put("start.missing-nonce", admits((talk, response) -> start.test(response) && !response.has(AT_NONCE_MT)));
        all.put(
                "start.missing-version",
                admits((talk, response) -> start.test(response) && !response.has(AT_SELECTED_VERSION)));
        all.put(
                "start.unoffered-version",
                admits((talk, response) ->
                        response.has(AT_SELECTED_VERSION) && response.number(AT_SELECTED_VERSION) != 1));
        all.put(
                "start.short-nonce",
                admits((talk, response) ->
                        response.has(AT_NONCE_MT) && response.value(AT_NONCE_MT).size() < 16));
        all.put(
                "rand.count",
                sends(
                        CHALLENGE,
                        request ->
                                request.with(AT_RAND.of(request.value(AT_RAND).from(32)))));
        all.put(
                "rand.distinct",
                sends(CHALLENGE, request -> request.editing(AT_RAND, rands -> rands.overwrite(4, rands.from(36)))));
        all.put("rand.fresh", server -> server.network.repeatsRands = true);
        all.put(
                "response.without-sres",
                admits((talk, response) -> response.isChallenge() && talk.hasMacOver(response, Octets.EMPTY)));
    }

    private void aka() {
        all.put("res.wrong", server -> {
            List<Octets> expected = new ArrayList<>();
            server.onEvent = event -> {
                if (event instanceof Event.QuintetIssued issued) {
                    expected.add(issued.quintet().xres().reveal());
                }
                return event;
            };
            admits((talk, response) -> response.has(AT_RES)
                            && !expected.contains(response.value(AT_RES))
                            && talk.hasMacOver(response, Octets.EMPTY))
                    .accept(server);
        });
        all.put(
                "res.missing",
                admits((talk, response) -> response.isChallenge() && response.has(AT_MAC) && !response.has(AT_RES)));
        all.put("res.shortened", admits((talk, response) -> response.has(AT_RES) && response.number(AT_RES) == 32));
        all.put("autn.rejected", repeats(Subtype.AUTHENTICATION_REJECT));
        all.put("resync.new-challenge", server -> server.network.ignoresAuts = true);
        all.put(
                "resync.missing-auts",
                admits((talk, response) -> response.is(Subtype.SYNCHRONIZATION_FAILURE) && !response.has(AT_AUTS)));
        all.put("checkcode.sent", sends(CHALLENGE, request -> request.editing(AT_CHECKCODE, Forgery::flipLastBit)));
        all.put("checkcode.right", refuses((talk, response) -> response.has(AT_CHECKCODE)));
        all.put(
                "checkcode.wrong",
                admits((talk, response) -> response.has(AT_CHECKCODE)
                        && talk.awaits(request -> !request.get(AT_CHECKCODE).equals(response.get(AT_CHECKCODE)))));
        all.put("challenge.bidding", server -> server.settings.put("eap.bidding", "false"));
        all.put("challenge.network-name", sends(CHALLENGE, request -> request.with(AT_KDF_INPUT.flag())));
        // The keys do not depend on the AMF, so only AUTN has to change.
        all.put(
                "challenge.separation-bit",
                sends(
                        CHALLENGE,
                        request -> request.with(AT_AUTN.of(Network.withoutSeparationBit(
                                        new Rand(request.value(AT_RAND)), new Autn(request.value(AT_AUTN)))
                                .bytes()))));
        all.put("kdf.offered", sends(CHALLENGE, request -> request.without(AT_KDF)));
        all.put(
                "kdf.first-choice",
                admits((talk, response) ->
                        response.isChallenge() && response.kdfs().equals(List.of(1))));
        all.put(
                "kdf.unoffered",
                admits((talk, response) ->
                        response.isChallenge() && response.kdfs().contains(AkaCases.UNOFFERED_KDF)));
        all.put(
                "kdf.changed-in-resync",
                server -> server.onEap = eap -> server.talk
                        .response()
                        .filter(response -> response.has(AT_AUTS))
                        .map(response -> response.without(AT_KDF).packet().encode())
                        .orElse(eap));
    }

    private void identities() {
        Predicate<RawMessage> stranger = response -> response.has(AT_IDENTITY)
                && response.counted(AT_IDENTITY).latin1().startsWith(IdentityCases.STRANGER);
        all.put("identity.asked", server -> server.settings.put("eap.request-identity", "false"));
        all.put("identity.anonymous", server -> {
            server.settings.put("eap.request-identity", "false");
            server.onEap = eap -> eap.u8(4) == EapPacket.IDENTITY && new Nai(eap.from(5)).isAnonymous()
                    ? EapPacket.response(
                                    eap.u8(1),
                                    EapPacket.IDENTITY,
                                    Nai.permanent(EapMethod.AKA_PRIME, Network.IMSI, "")
                                            .bytes())
                            .encode()
                    : eap;
        });
        all.put(
                "identity.keys",
                server -> server.onEap = eap -> server.talk
                        .response()
                        .filter(response -> response.has(AT_IDENTITY) && new Nai(server.talk.user).isAnonymous())
                        .map(response -> response.with(
                                        AT_IDENTITY.of(Octets.utf8(new Nai(response.counted(AT_IDENTITY)).username())))
                                .packet()
                                .encode())
                        .orElse(eap));
        all.put(
                "identity.one-request",
                sends(RawMessage::isIdentityRound, request -> request.plus(AT_PERMANENT_ID_REQ.flag())));
        all.put(
                "identity.missing",
                admits((talk, response) -> response.isIdentityRound() && !response.has(AT_IDENTITY)));
        all.put("identity.fallback", refuses((talk, response) -> stranger.test(response)));
        all.put(
                "identity.stricter",
                sends(
                        request -> request.has(AT_FULLAUTH_ID_REQ),
                        request -> request.without(AT_FULLAUTH_ID_REQ).plus(AT_ANY_ID_REQ.flag())));
        all.put(
                "identity.bad-permanent",
                admits((talk, response) ->
                        stranger.test(response) && talk.awaits(request -> request.has(AT_PERMANENT_ID_REQ))));
        all.put(
                "pseudonym.format",
                hides(CHALLENGE, hidden -> hidden.with(AT_NEXT_PSEUDONYM.of(Octets.utf8("name@example.org")))));
        all.put(
                "pseudonym.recognised",
                server -> server.onEvent =
                        event -> event instanceof Event.PseudonymKnown ? new Event.IdentityUnknown() : event);
        all.put("pseudonym.previous-kept", server -> server.network.forgetsUsedPseudonym = true);
        all.put(
                "pseudonym.survives-failure",
                server -> server.onAction = action -> {
                    server.network.identities.keySet().removeIf(name -> action instanceof Action.Reject);
                    return action;
                });
    }

    private void reauthentication() {
        all.put("reauth.accept", refuses((talk, response) -> response.is(Subtype.REAUTHENTICATION)));
        all.put("reauth.msk", wrongMsk(true));
        all.put(
                "reauth.counter",
                server -> server.onEvent =
                        event -> event instanceof Event.ReauthKnown known ? Network.counting(known, 0) : event);
        all.put("reauth.fresh-nonce", server -> server.nonces = Octets::zeros);
        all.put(
                "reauth.fresh-identity",
                server -> server.issuer = (method, kind, imsi) -> Nai.of(method.prefix(kind) + "always"));
        all.put(
                "reauth.wrong-mac",
                admitsReauth((talk, hidden) -> talk.awaits(request -> !talk.hasMacOver(
                        talk.response().orElseThrow(),
                        request.decrypted(talk.keys()).value(AT_NONCE_S)))));
        all.put("reauth.wrong-counter", admitsReauth((talk, hidden) -> hidden.number(AT_COUNTER) != 1));
        all.put(
                "reauth.bad-padding",
                admitsReauth((talk, hidden) -> hidden.value(AT_PADDING).toNumber() != 0));
        all.put("reauth.too-small", admitsReauth((talk, hidden) -> hidden.has(AT_COUNTER_TOO_SMALL)));
        all.put(
                "reauth.too-small-no-identity",
                answers(
                        reauth((talk, hidden) -> hidden.has(AT_COUNTER_TOO_SMALL)),
                        server -> askIdentity(server.talk.conversation.method().orElseThrow(), server.talk)));
        all.put(
                "reauth.notification-counter",
                hides(MethodMutants::isSuccess, hidden -> hidden.with(AT_COUNTER.of(99))));
    }

    private static boolean isSuccess(RawMessage request) {
        return request.notification().equals(Optional.of(Notification.SUCCESS));
    }

    private static boolean isFailure(RawMessage request) {
        return request.notification().filter(Notification::impliesFailure).isPresent();
    }

    static Action askIdentity(EapMethod method, Talk talk) {
        return new Action.Send(
                MessageBuilder.request(talk.received.u8(1) + 1, method, Subtype.identityRound(method))
                        .add(AT_ANY_ID_REQ.flag())
                        .build(),
                false);
    }

    /** A server that overlooks one fault, and so accepts. */
    static Consumer<BreakableServer> admits(BiPredicate<Talk, RawMessage> fault) {
        return answers(fault, BreakableServer::accept);
    }

    /** A server that changes some of its requests, under a valid AT_MAC. */
    static Consumer<BreakableServer> sends(Predicate<RawMessage> which, UnaryOperator<RawMessage> change) {
        return server -> server.onAction = action -> !(action instanceof Action.Send send)
                ? action
                : BreakableServer.message(send.request())
                        .filter(which)
                        .map(change)
                        .map(request -> request.has(AT_MAC)
                                ? request.signed(
                                        server.talk.keys(), request.isChallenge() ? server.talk.nonceMt : Octets.EMPTY)
                                : request)
                        .<Action>map(request -> new Action.Send(request.packet(), false))
                        .orElse(action);
    }

    private static Consumer<BreakableServer> hides(Predicate<RawMessage> which, UnaryOperator<RawMessage> change) {
        return server -> sends(
                        which,
                        request -> request.hiding(
                                change.apply(request.decrypted(server.talk.keys())
                                                .without(AT_PADDING))
                                        .attributes(),
                                server.talk.keys(),
                                server.randomness.next(16)))
                .accept(server);
    }

    private static Consumer<BreakableServer> refuses(BiPredicate<Talk, RawMessage> legal) {
        return answers(legal, BreakableServer::reject);
    }

    private static Consumer<BreakableServer> repeats(Subtype ignored) {
        return answers(
                (talk, response) -> response.is(ignored) && talk.pending.isPresent(),
                server -> new Action.Send(server.talk.pending.orElseThrow(), true));
    }

    private static Consumer<BreakableServer> admitsReauth(BiPredicate<Talk, RawMessage> fault) {
        return admits(reauth(fault));
    }

    private static BiPredicate<Talk, RawMessage> reauth(BiPredicate<Talk, RawMessage> hidden) {
        return (talk, response) ->
                response.is(Subtype.REAUTHENTICATION) && hidden.test(talk, response.decrypted(talk.keys()));
    }

    private static Consumer<BreakableServer> answers(
            BiPredicate<Talk, RawMessage> which, Function<BreakableServer, Action> answer) {
        return server -> server.onAction = action -> server.talk
                        .response()
                        .filter(response -> which.test(server.talk, response))
                        .isPresent()
                ? answer.apply(server)
                : action;
    }

    private static Consumer<BreakableServer> admitsLastLength(IntPredicate length) {
        return server -> server.onAction = action -> server.talk.awaits(CHALLENGE)
                        && server.talk.response().isEmpty()
                        && length.test(server.talk.received.u8(server.talk.received.size() - 3))
                ? server.accept()
                : action;
    }

    private static Consumer<BreakableServer> wrongMsk(boolean fast) {
        return server -> server.onAction = action ->
                action instanceof Action.Accept && server.talk.conversation.isFast() == fast ? server.accept() : action;
    }
}
