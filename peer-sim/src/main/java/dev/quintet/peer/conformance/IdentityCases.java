package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_IDENTITY;
import static dev.quintet.core.message.AttributeType.AT_NEXT_PSEUDONYM;
import static dev.quintet.core.message.AttributeType.AT_PERMANENT_ID_REQ;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.IdentityRequest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Identity requests and pseudonyms. */
final class IdentityCases {
    static final String STRANGER = "no-such-identity";

    /** The dot-string of RFC 7542 section 2.2, one character per byte. */
    private static final Pattern ATOM = Pattern.compile("[A-Za-z0-9!#$%&'*+/=?^_`{|}~\\x80-\\xff-]+");

    private IdentityCases() {}

    static void addTo(Group group) {
        String opening = group.section("4.2.4", "4.1.4");
        String processing = group.section("4.2.7", "4.1.7");
        String issuing = group.section("4.2.1.7", "4.1.1.7");
        group.should(
                "identity.asked",
                opening,
                "The server asks for the identity within the method",
                trial -> demand(!trial.accepted().identityRequests().isEmpty(), "It relies on EAP-Response/Identity."));
        group.must(
                "identity.anonymous",
                opening,
                "An outer identity that names no one leads to an identity request",
                trial -> {
                    Peer peer = trial.anonymous(trial.permanent());
                    demand(
                            !peer.request().identityRequests().isEmpty(),
                            "The server sent " + peer.seen() + ", and asked for no identity.");
                });
        group.must(
                "identity.keys",
                group.section("7"),
                "Keys derive from AT_IDENTITY, not from the outer identity",
                trial -> trial.anonymous(trial.permanent()).toProof().expectAccept());
        group.must(
                "identity.one-request",
                group.section("9.1"),
                "A message asks for one kind of identity at most",
                trial -> demand(
                        trial.askedForIdentity(trial.permanent())
                                        .request()
                                        .identityRequests()
                                        .size()
                                == 1,
                        "It asks for several."));
        group.must(
                "identity.missing",
                group.section("6.3.2"),
                "An answer without the AT_IDENTITY that was asked for is refused",
                trial -> trial.askedForIdentity(trial.permanent())
                        .sendChanged(response -> response.without(AT_IDENTITY))
                        .expectRefusal());
        group.must(
                "identity.fallback",
                processing,
                "An unknown identity leads to AT_PERMANENT_ID_REQ, and then to an accept",
                trial -> askedForPermanent(trial, trial.setup().permanent(trial.method()))
                        .expectAccept());
        group.must(
                "identity.stricter", group.section("9.1"), "Each identity request is stricter than the last", trial -> {
                    List<IdentityRequest> asked = stranger(trial, trial.setup().permanent(trial.method()))
                            .identityRequests();
                    demand(
                            asked.equals(asked.stream().distinct().sorted().toList()),
                            "The server asked for " + asked + ".");
                });
        group.must(
                "identity.bad-permanent", processing, "An invalid answer to AT_PERMANENT_ID_REQ is refused", trial -> {
                    Peer peer = stranger(trial, trial.setup().inRealm(STRANGER));
                    onlyIf(isAskedForPermanent(peer), "The server never sends AT_PERMANENT_ID_REQ.");
                    peer.send(peer.answer()).expectRefusal();
                });
        group.must("pseudonym.format", issuing, "A pseudonym is a valid user name without a realm", trial -> {
            Nai pseudonym = pseudonym(trial.accepted());
            demand(
                    Stream.of(pseudonym.bytes().latin1().split("\\.", -1)).allMatch(ATOM.asMatchPredicate()),
                    "It is \"" + pseudonym + "\".");
        });
        group.should(
                "pseudonym.recognised",
                issuing,
                "The latest pseudonym is recognised",
                trial -> expectKnown(trial, newPseudonym(trial)));
        group.should(
                "pseudonym.previous-kept",
                issuing,
                "The pseudonym last used stays valid beside the one last issued",
                trial -> {
                    Nai used = newPseudonym(trial);
                    expectKnown(trial, used);
                    expectKnown(trial, used);
                });
        group.should(
                "pseudonym.survives-failure",
                issuing,
                "A failed authentication does not replace the pseudonym",
                trial -> {
                    Nai issued = newPseudonym(trial);
                    trial.challenged().sendWrongMac().finish();
                    expectKnown(trial, issued);
                });
    }

    /** Gives an unknown identity for as long as the server asks for another than the permanent one. */
    private static Peer stranger(Trial trial, Nai asPermanent) {
        Peer peer = trial.askedForIdentity(asked ->
                asked == IdentityRequest.PERMANENT ? asPermanent : trial.setup().inRealm(STRANGER));
        for (int round = 0;
                round < IdentityRequest.values().length
                        && peer.isInMethod()
                        && peer.request().isIdentityRound()
                        && !isAskedForPermanent(peer);
                round++) {
            peer.send(peer.answer());
        }
        return peer;
    }

    private static Peer askedForPermanent(Trial trial, Nai permanent) {
        Peer peer = stranger(trial, permanent);
        demand(isAskedForPermanent(peer), "An unknown identity led to " + peer.seen() + ".");
        return peer;
    }

    private static boolean isAskedForPermanent(Peer peer) {
        return peer.isInMethod() && peer.request().has(AT_PERMANENT_ID_REQ);
    }

    private static Nai pseudonym(Peer peer) {
        RawMessage hidden = peer.responder().proof().hidden();
        onlyIf(hidden.has(AT_NEXT_PSEUDONYM), "The server issues no pseudonyms.");
        return usable(hidden.counted(AT_NEXT_PSEUDONYM));
    }

    static Nai usable(Octets issued) {
        demand(
                !issued.isEmpty() && issued.size() <= Nai.MAX_SIZE,
                "The server issued an identity of " + issued.size() + " bytes.");
        return new Nai(issued);
    }

    private static Nai newPseudonym(Trial trial) {
        pseudonym(trial.accepted());
        return pseudonym(trial.challenged().expectAccept())
                .inRealm(trial.setup().realm());
    }

    private static void expectKnown(Trial trial, Nai pseudonym) {
        Nai permanent = trial.setup().permanent(trial.method());
        Peer peer = trial.peer(
                        pseudonym,
                        asked -> asked == IdentityRequest.PERMANENT ? permanent : pseudonym,
                        Optional.empty())
                .open()
                .expectAccept();
        demand(
                !peer.identityRequests().contains(IdentityRequest.PERMANENT),
                "The server asked for the permanent identity.");
    }
}
