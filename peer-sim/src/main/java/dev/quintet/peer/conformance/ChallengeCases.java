package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_ENCR_DATA;
import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NEXT_PSEUDONYM;
import static dev.quintet.core.message.AttributeType.AT_NEXT_REAUTH_ID;
import static dev.quintet.core.message.AttributeType.AT_RESULT_IND;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;
import static dev.quintet.peer.conformance.Finding.wellFormed;
import static dev.quintet.wire.radius.RadiusPacket.ACCESS_ACCEPT;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.wire.radius.MppeKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A full authentication in any of the three methods, and its result indication. */
final class ChallengeCases {
    private ChallengeCases() {}

    static void addTo(Group group) {
        group.must(
                "full.accept",
                group.section("3"),
                "The server proves itself, and accepts the right response",
                trial -> trial.baseline().problem().ifPresent(problem -> {
                    throw problem;
                }));
        group.must(
                "full.msk",
                keySchedule(group),
                "The MS-MPPE keys are the MSK",
                trial -> expectMsk(trial, trial.accepted()));
        group.must(
                "full.attributes",
                group.section("10.1", "10.1", "3.5"),
                "Each request has the attributes that its subtype needs and allows",
                trial -> trial.accepted().packets().forEach(packet -> wellFormed(MethodMessage.parse(packet))));
        group.must(
                "challenge.reserved-zero",
                group.section("10.14", "10.15"),
                "The reserved bytes of AT_MAC are sent as zero",
                trial -> demand(trial.accepted().challenge().number(AT_MAC) == 0, "They are not zero."));
        group.must(
                "challenge.hidden-identities",
                group.section("10.10"),
                "New identities travel only inside AT_ENCR_DATA",
                trial -> {
                    RawMessage challenge = trial.accepted().challenge();
                    demand(
                            !challenge.has(AT_NEXT_PSEUDONYM) && !challenge.has(AT_NEXT_REAUTH_ID),
                            "The challenge has a new identity in the clear.");
                    encrypting(trial);
                });
        group.must(
                "challenge.plaintext",
                group.section("10.12"),
                "AT_ENCR_DATA holds valid attributes, padded with zeros",
                trial -> {
                    Peer peer = encrypting(trial);
                    wellFormed(
                            Parsed.by(() -> MethodMessage.parse(peer.challenge().packet())
                                    .orThrow()
                                    .decrypt(peer.responder().keys())));
                });
        group.must(
                "challenge.fresh-iv",
                group.section("10.12"),
                "AT_IV is never used again",
                trial -> demand(
                        !encrypting(trial)
                                .challenge()
                                .value(AT_IV)
                                .equals(trial.challenged().challenge().value(AT_IV)),
                        "Two challenges have the same AT_IV."));
        group.must(
                "response.skippable",
                group.section("8.1"),
                "An unknown skippable attribute is ignored",
                accepts(response -> response.plus(RawMessage.UNKNOWN_SKIPPABLE)));
        group.should(
                "response.attribute-order",
                group.section("8.1"),
                "AT_MAC need not be the last attribute, nor the others in any order",
                ChallengeCases::reorder);
        group.must(
                "response.reserved-ignored",
                group.section("10.14", "10.15"),
                "The reserved bytes of AT_MAC are ignored, and covered by it",
                accepts(response -> response.editing(AT_MAC, mac -> mac.overwrite(2, Octets.of(0x55, 0xaa)))));
        group.must(
                "response.encrypted-extension",
                group.section("9.4"),
                "A response with encrypted skippable attributes is processed",
                trial -> {
                    Peer peer = trial.challenged();
                    peer.sendChanged(response -> peer.responder().hide(response, RawMessage.UNKNOWN_SKIPPABLE))
                            .expectAccept();
                });
        group.must(
                "result.protected",
                group.section("6.2"),
                "If both ends send AT_RESULT_IND, a success notification with AT_MAC follows",
                trial -> {
                    Peer peer = indicated(trial.challenged());
                    RawMessage request = peer.request();
                    demand(
                            request.has(AT_MAC)
                                    && request.signed(peer.responder().keys(), Octets.EMPTY)
                                            .equals(request),
                            "The notification has no valid AT_MAC.");
                    peer.expectAccept();
                });
        group.must(
                "result.declined",
                group.section("6.2"),
                "No success notification goes to a peer that did not ask for one",
                trial -> demand(
                        trial.accepted().requests().stream().noneMatch(ChallengeCases::isSuccess),
                        "The server sent one."));
        group.must(
                "result.answer-ignored",
                group.section("6.2"),
                "EAP-Success follows the success notification, whatever the answer",
                trial -> {
                    Peer peer = indicated(trial.challenged()).sendWrongMac();
                    demand(
                            peer.reply().code() == ACCESS_ACCEPT,
                            "A wrong AT_MAC in the answer led to " + peer.seen() + ".");
                });
    }

    static String keySchedule(Group group) {
        return group.section("7", "7", "3.3");
    }

    static void expectMsk(Trial trial, Peer peer) {
        ReplyCases.saltsOfAccept(trial);
        Secret sent = wellFormed(MppeKeys.unwrap(
                peer.reply(), trial.setup().secret(), peer.lastTrip().request()));
        demand(
                sent.equals(peer.responder().proof().keys().session().msk()),
                "The MS-MPPE keys are not the peer's MSK.");
    }

    /** Takes up the offer of a result indication. The success notification is pending afterwards. */
    static Peer indicated(Peer peer) {
        onlyIf(peer.request().has(AT_RESULT_IND), "The server offers no result indications.");
        peer.sendChanged(response -> response.plus(AT_RESULT_IND.flag()));
        demand(
                peer.isInMethod() && isSuccess(peer.request()),
                "The server sent " + peer.seen() + " where the success notification was due.");
        return peer;
    }

    static Consumer<Trial> accepts(UnaryOperator<RawMessage> change) {
        return trial -> trial.challenged().sendChanged(change).expectAccept();
    }

    private static boolean isSuccess(RawMessage request) {
        return request.notification().equals(Optional.of(Notification.SUCCESS));
    }

    private static Peer encrypting(Trial trial) {
        onlyIf(trial.accepted().challenge().has(AT_ENCR_DATA), "The server's challenge has no encrypted attributes.");
        return trial.accepted();
    }

    private static void reorder(Trial trial) {
        Peer peer = trial.peer().open();
        while (peer.isInMethod()) {
            List<Octets> reversed = new ArrayList<>(peer.answer().attributes());
            if (peer.answer().kdfs().isEmpty()) {
                Collections.reverse(reversed);
            }
            peer.send(peer.answer().holding(reversed));
        }
        peer.expectAccept();
    }
}
