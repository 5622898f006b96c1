package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_AUTN;
import static dev.quintet.core.message.AttributeType.AT_AUTS;
import static dev.quintet.core.message.AttributeType.AT_BIDDING;
import static dev.quintet.core.message.AttributeType.AT_CHECKCODE;
import static dev.quintet.core.message.AttributeType.AT_KDF;
import static dev.quintet.core.message.AttributeType.AT_KDF_INPUT;
import static dev.quintet.core.message.AttributeType.AT_RAND;
import static dev.quintet.core.message.AttributeType.AT_RES;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;
import static dev.quintet.peer.conformance.Group.rfc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Quintet;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** What EAP-AKA and EAP-AKA' have, and EAP-SIM has not. */
final class AkaCases {
    static final int UNOFFERED_KDF = 0x7fff;

    private AkaCases() {}

    static void addTo(Group group, EapMethod method) {
        group.must(
                "res.wrong",
                rfc(4187, "3"),
                "A wrong RES is refused, even under a valid AT_MAC",
                ErrorCases.refuses(response ->
                        response.editing(AT_RES, res -> res.overwrite(4, Octets.of(~res.u8(4))))));
        group.must(
                "res.missing",
                rfc(4187, "9.4"),
                "A response without AT_RES is refused",
                ErrorCases.refuses(response -> response.without(AT_RES)));
        group.must(
                "res.shortened",
                rfc(4187, "10.8"),
                "The first 32 bits of a longer RES are refused",
                ErrorCases.refuses(response -> {
                    onlyIf(response.number(AT_RES) > 8 * Quintet.MIN_RES_SIZE, "This SIM's RES has only 32 bits.");
                    return response.with(AT_RES.of(response.value(AT_RES).slice(0, Quintet.MIN_RES_SIZE)));
                }));
        group.must("autn.rejected", rfc(4187, "6.3.1"), "Authentication-Reject gets EAP-Failure at once", trial -> {
            Peer peer = trial.challenged();
            ErrorCases.expectFailure(peer.send(peer.blank(Subtype.AUTHENTICATION_REJECT)));
        });
        group.must(
                "resync.new-challenge",
                rfc(4187, "6.3.1"),
                "Synchronization-Failure gets a new challenge, which the card accepts",
                AkaCases::resynchronise);
        group.must(
                "resync.missing-auts",
                rfc(4187, "9.6"),
                "Synchronization-Failure without AT_AUTS is refused",
                trial -> {
                    Peer peer = inSync(trial);
                    peer.send(outOfSync(peer).without(AT_AUTS)).expectRefusal();
                });
        group.must(
                "checkcode.sent",
                group.section("10.13", "10.13", "3.4.3"),
                "The server's AT_CHECKCODE is the hash of the identity rounds",
                trial -> {
                    Peer peer = checking(trial);
                    demand(
                            peer.request()
                                    .value(AT_CHECKCODE)
                                    .equals(checkcode(trial, peer).payload()),
                            "It is not.");
                });
        group.must("checkcode.right", rfc(4187, "10.13"), "A right AT_CHECKCODE is accepted", trial -> {
            Peer peer = trial.challenged();
            peer.sendChanged(response -> response.plus(checkcode(trial, peer))).expectAccept();
        });
        group.must(
                "checkcode.wrong",
                rfc(4187, "10.13"),
                "A server that sends AT_CHECKCODE refuses a wrong one",
                trial -> checking(trial)
                        .sendChanged(response ->
                                response.plus(AT_CHECKCODE.of(method.hash().digest(Octets.utf8("other rounds")))))
                        .expectRefusal());
        if (method == EapMethod.AKA_PRIME) {
            addPrimeCases(group);
        } else {
            group.must(
                    "challenge.bidding",
                    rfc(9048, "4.1"),
                    "A server that also runs EAP-AKA' sends AT_BIDDING",
                    trial -> {
                        RawMessage challenge = trial.accepted().challenge();
                        onlyIf(
                                trial.alsoRuns(EapMethod.AKA_PRIME),
                                "EAP-AKA' is not offered, or not part of this run.");
                        demand(challenge.has(AT_BIDDING), "The challenge has no AT_BIDDING.");
                    });
        }
    }

    private static void addPrimeCases(Group group) {
        group.must(
                "challenge.network-name",
                rfc(9048, "3.1"),
                "AT_KDF_INPUT holds a network name",
                trial -> demand(
                        !trial.baseline()
                                .peer()
                                .challenge()
                                .counted(AT_KDF_INPUT)
                                .isEmpty(),
                        "It is empty."));
        group.must("challenge.separation-bit", rfc(9048, "3.3"), "AUTN has the AMF separation bit set", trial -> {
            Amf amf = new Autn(trial.accepted().challenge().value(AT_AUTN)).amf();
            demand(amf.hasSeparationBit(), "The AMF is " + amf + ".");
        });
        group.must(
                "kdf.offered",
                rfc(9048, "3.2"),
                "The first challenge has one AT_KDF or more, and none twice",
                trial -> {
                    Peer peer = trial.baseline().peer();
                    List<Integer> kdfs = peer.requests().stream()
                            .filter(RawMessage::isChallenge)
                            .findFirst()
                            .orElseGet(peer::challenge)
                            .kdfs();
                    demand(!kdfs.isEmpty() && Set.copyOf(kdfs).size() == kdfs.size(), "The list is " + kdfs + ".");
                });
        group.must(
                "kdf.first-choice",
                rfc(9048, "3.2"),
                "Asking for the function that was offered first is refused",
                trial -> askForKdf(trial, kdfs -> kdfs.isEmpty() ? MethodConstants.KDF : kdfs.get(0)));
        group.must(
                "kdf.unoffered",
                rfc(9048, "3.2"),
                "Asking for a function that was not offered is refused",
                trial -> askForKdf(trial, kdfs -> UNOFFERED_KDF));
        group.must(
                "kdf.changed-in-resync",
                rfc(9048, "3.2"),
                "Synchronization-Failure with another AT_KDF list is refused",
                trial -> {
                    Peer peer = inSync(trial);
                    peer.send(outOfSync(peer).with(AT_KDF.of(UNOFFERED_KDF))).expectRefusal();
                });
    }

    private static void askForKdf(Trial trial, ToIntFunction<List<Integer>> choice) {
        Peer peer = trial.peer().open();
        while (!peer.request().isChallenge()) {
            peer.send(peer.answer());
        }
        peer.send(peer.blank(Subtype.AKA_CHALLENGE)
                        .plus(AT_KDF.of(choice.applyAsInt(peer.request().kdfs()))))
                .expectRefusal();
    }

    /** A challenge that needed no resynchronisation, since a server may allow only one in a conversation. */
    private static Peer inSync(Trial trial) {
        Peer peer = trial.challenged();
        long rands = peer.requests().stream()
                .filter(RawMessage::isChallenge)
                .map(challenge -> challenge.value(AT_RAND))
                .distinct()
                .count();
        return rands == 1 ? peer : trial.challenged();
    }

    /** The card has accepted the pending challenge already, so it now takes it for a replay and makes a true AUTS. */
    private static RawMessage outOfSync(Peer peer) {
        RawMessage response = peer.responder().respondTo(peer.request());
        onlyIf(response.has(AT_AUTS), "This card accepts a challenge twice, so it gives no AUTS.");
        return response;
    }

    private static void resynchronise(Trial trial) {
        Peer peer = inSync(trial);
        peer.send(outOfSync(peer));
        demand(peer.request().isChallenge(), "The server sent " + peer.seen() + " where a new challenge was due.");
        demand(!peer.answer().has(AT_AUTS), "The card refuses the new challenge's SQN too.");
        peer.expectAccept();
    }

    private static Peer checking(Trial trial) {
        onlyIf(trial.accepted().challenge().has(AT_CHECKCODE), "The server does not send AT_CHECKCODE.");
        return trial.challenged();
    }

    private static Attribute checkcode(Trial trial, Peer peer) {
        List<RoundTrip> trips = peer.port().trips();
        Checkcode rounds = Checkcode.NO_ROUNDS;
        for (int next = 1; next < trips.size(); next++) {
            EapPacket response = Peer.eapIn(trips.get(next).request()).orElseThrow();
            if (response.type() == trial.method().type()
                    && response.data().u8(0) == RawMessage.number(Subtype.AKA_IDENTITY)) {
                rounds = rounds.plus(Peer.eapIn(trips.get(next - 1).reply()).orElseThrow(), response);
            }
        }
        return rounds.attribute(trial.method());
    }
}
