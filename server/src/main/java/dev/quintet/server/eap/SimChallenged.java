package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Optional;

/**
 * SIM/Challenge is out (RFC 4186 sections 9.3 and 9.4).
 *
 * @param triplets kept, with {@code nonceMt}, to explain a wrong AT_MAC; empty in a session of the first release
 */
record SimChallenged(Offer offer, Secret sres, List<Triplet> triplets, Octets nonceMt) implements Phase.AwaitingPeer {
    /** Unlike in EAP-AKA, no RES shows first that the peer has the card. So anyone can cause this search, and it is short. */
    private static final int MAX_SEARCHED_IDENTITIES = 16;

    private static final int MAX_SEARCHED_SIZE = 256;

    static Move begin(List<Triplet> triplets, Octets nonceMt, MethodContext context, Environment environment) {
        Offer offer = Offer.make(derive(context.identity(), triplets, nonceMt), context, environment);
        Secret sres = new Secret(Octets.concat(
                triplets.stream().map(triplet -> triplet.sres().reveal()).toList()));
        Octets rands = Octets.concat(
                triplets.stream().map(triplet -> triplet.rand().bytes()).toList());
        MessageBuilder challenge = context.request(Subtype.SIM_CHALLENGE).add(AttributeType.AT_RAND.of(rands));
        return context.named(SessionId.sim(rands, nonceMt))
                .send(
                        new SimChallenged(offer, sres, triplets, nonceMt),
                        offer.complete(challenge, nonceMt, context, environment));
    }

    private static KeySchedule.Keys derive(Nai identity, List<Triplet> triplets, Octets nonceMt) {
        return KeySchedule.sim(identity, triplets, nonceMt, Identifying.VERSION_LIST, MethodConstants.SIM_VERSION);
    }

    @Override
    public Move on(MethodMessage response, EapPacket request, MethodContext context, Environment environment)
            throws MalformedException {
        Phase.expect(Subtype.SIM_CHALLENGE, response);
        if (!response.hasValidMac(offer.keys().method(), sres.reveal())) {
            return context.fail(
                    Cause.MAC_MISMATCH.because(
                            context.keySearch()
                                    .byIdentity(
                                            other -> derive(other, triplets, nonceMt),
                                            KeySearch.signed(response, sres.reveal()),
                                            response.packet().data().size() > MAX_SEARCHED_SIZE
                                                    ? 0
                                                    : MAX_SEARCHED_IDENTITIES)
                                    .map(match -> "The peer's Kc and SRES are right but its AT_MAC is wrong: it "
                                            + match.clause() + ".")
                                    .orElse(
                                            "The peer accepted the challenge, which proves its Kc, but its own AT_MAC is wrong: its SRES is not the HLR's. Check that both derive SRES alike from RES. If the peer skips the check of the challenge, check K and OP/OPc too.")));
        }
        return offer.verified().conclude(response, context, environment);
    }

    @Override
    public Optional<MethodKeys> newKeys() {
        return Optional.of(offer.keys().method());
    }

    @Override
    public String clientErrorHint(ClientError error, MethodContext context, MethodOptions options) {
        if (error.equals(ClientError.TOO_FEW_CHALLENGES)) {
            return options.triplets() < MethodConstants.MAX_TRIPLETS
                    ? "It wants three RANDs: set quintet.eap.triplets=3."
                    : "It was sent three RANDs, which is the most that EAP-SIM allows.";
        }
        if (error.equals(ClientError.STALE_RANDS)) {
            return "It has seen these RANDs before, as happens when a subscriber has fixed triplets.";
        }
        return "Most likely it could not verify the challenge's AT_MAC: check that the card and the HLR have the same K and OP/OPc, and the same GSM algorithm: 'quintet diagnose "
                + context.subscriber()
                + "' tests them through the phone. If they do, it derives its keys from another identity.";
    }
}
