package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_COUNTER;
import static dev.quintet.core.message.AttributeType.AT_COUNTER_TOO_SMALL;
import static dev.quintet.core.message.AttributeType.AT_NEXT_REAUTH_ID;
import static dev.quintet.core.message.AttributeType.AT_NONCE_S;
import static dev.quintet.core.message.AttributeType.AT_PADDING;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.Subtype;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Fast re-authentication, which a server may leave out, or decline at any time. */
final class ReauthCases {
    private ReauthCases() {}

    static void addTo(Group group) {
        group.must(
                "reauth.accept",
                group.section("5.4"),
                "A fast re-authentication proves the server, and accepts the right response",
                trial -> resumed(trial).expectAccept());
        group.must(
                "reauth.msk",
                ChallengeCases.keySchedule(group),
                "Its MS-MPPE keys are the new MSK",
                trial -> ChallengeCases.expectMsk(trial, resumed(trial).expectAccept()));
        group.must(
                "reauth.counter",
                group.section("5.1"),
                "The counter starts at 1 or more, and rises",
                twice((first, second) -> {
                    int before = first.number(AT_COUNTER);
                    int after = second.number(AT_COUNTER);
                    demand(before >= 1 && after > before, "It was " + before + ", then " + after + ".");
                }));
        group.must(
                "reauth.fresh-nonce",
                group.section("10.17", "10.18"),
                "NONCE_S is never used again",
                twice((first, second) -> demand(
                        !first.value(AT_NONCE_S).equals(second.value(AT_NONCE_S)),
                        "Two requests have the same NONCE_S.")));
        group.should(
                "reauth.fresh-identity",
                group.section("4.2.1.7", "4.1.1.7"),
                "Each re-authentication identity is new",
                trial -> {
                    Peer full = full(trial);
                    demand(
                            !nextIdentity(full).equals(nextIdentity(resume(trial, full))),
                            "The server issued the same one again.");
                });
        group.must(
                "reauth.wrong-mac",
                group.section("6.3.2"),
                "A response with a wrong AT_MAC is refused",
                trial -> resumed(trial).sendWrongMac().expectRefusal());
        group.must(
                "reauth.wrong-counter", group.section("6.3.2"), "A response with another counter is refused", trial -> {
                    Peer peer = resumed(trial);
                    sendHidden(
                                    peer,
                                    AT_COUNTER
                                            .of(hidden(peer).number(AT_COUNTER) + 1)
                                            .encode())
                            .expectRefusal();
                });
        group.must("reauth.bad-padding", group.section("10.12"), "AT_PADDING that is not zero is refused", trial -> {
            Peer peer = resumed(trial);
            sendHidden(
                            peer,
                            peer.responder().counter(),
                            AT_PADDING.of(Forgery.flipLastBit(Octets.zeros(10))).encode())
                    .expectRefusal();
        });
        group.must(
                "reauth.too-small",
                group.section("5.5"),
                "AT_COUNTER_TOO_SMALL leads to a full authentication",
                trial -> {
                    Peer peer = counterTooSmall(trial).toProof();
                    demand(peer.request().isChallenge(), "The server went on with " + peer.seen() + ".");
                    peer.expectAccept();
                });
        group.must(
                "reauth.too-small-no-identity",
                group.section("5.5"),
                "That full authentication asks for no identity",
                trial -> demand(
                        counterTooSmall(trial).request().identityRequests().isEmpty(), "The server asked for one."));
        group.must(
                "reauth.notification-counter",
                group.section("9.8", "9.10"),
                "A success notification repeats the counter, encrypted",
                trial -> {
                    Peer peer = ChallengeCases.indicated(resumed(trial));
                    demand(
                            peer.request()
                                    .decrypted(peer.responder().keys())
                                    .get(AT_COUNTER)
                                    .equals(peer.responder().counter()),
                            "It has another counter.");
                    peer.expectAccept();
                });
    }

    private static RawMessage hidden(Peer peer) {
        return peer.responder().proof().hidden();
    }

    private static Nai nextIdentity(Peer peer) {
        onlyIf(hidden(peer).has(AT_NEXT_REAUTH_ID), "The server issues no re-authentication identity.");
        return IdentityCases.usable(hidden(peer).counted(AT_NEXT_REAUTH_ID));
    }

    private static Peer full(Trial trial) {
        nextIdentity(trial.accepted());
        return trial.challenged().expectAccept();
    }

    /** A peer with a re-authentication request pending. */
    private static Peer resumed(Trial trial) {
        return resume(trial, full(trial));
    }

    private static Peer resume(Trial trial, Peer earlier) {
        Nai identity = nextIdentity(earlier).inRealm(trial.setup().realm());
        Nai permanent = trial.setup().permanent(trial.method());
        Peer peer = trial.peer(
                        identity,
                        asked -> asked == IdentityRequest.ANY ? identity : permanent,
                        Optional.of(new Responder.Resumption(
                                identity, earlier.responder().keys())))
                .open()
                .toProof();
        onlyIf(peer.request().is(Subtype.REAUTHENTICATION), "The server chose a full authentication.");
        return peer;
    }

    /** Judges the encrypted attributes of two re-authentications in a row. */
    private static Consumer<Trial> twice(BiConsumer<RawMessage, RawMessage> judge) {
        return trial -> {
            Peer first = resumed(trial).expectAccept();
            judge.accept(hidden(first), hidden(resume(trial, first)));
        };
    }

    private static Peer sendHidden(Peer peer, Octets... hidden) {
        return peer.sendChanged(response -> peer.responder().hide(response, hidden));
    }

    private static Peer counterTooSmall(Trial trial) {
        Peer peer = resumed(trial);
        return sendHidden(
                peer, peer.responder().counter(), AT_COUNTER_TOO_SMALL.flag().encode());
    }
}
