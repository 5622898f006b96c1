package dev.quintet.server.conversation;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Resync;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * AKA-Challenge is out (RFC 4187 sections 9.3 to 9.6, RFC 9048 section 3).
 *
 * @param kdfs empty in EAP-AKA
 * @param share present if it offers forward secrecy
 */
record AkaChallenged(Quintet quintet, Offer offer, List<Integer> kdfs, Optional<KeyShare> share, boolean resynchronised)
        implements Phase.AwaitingPeer {
    Move send(Exchange exchange, Context context) {
        MethodOptions options = context.options();
        boolean prime = exchange.method() == EapMethod.AKA_PRIME;
        MessageBuilder challenge = exchange.request(Subtype.AKA_CHALLENGE)
                .add(AttributeType.AT_RAND.of(quintet.rand().bytes()))
                .add(AttributeType.AT_AUTN.of(quintet.autn().bytes()))
                .addKdfs(kdfs)
                .addIf(prime, AttributeType.AT_KDF_INPUT.of(options.networkName()))
                .addIf(
                        !prime && options.bidding(),
                        AttributeType.AT_BIDDING.of(options.prefersAkaPrime() ? MethodConstants.PREFERS_AKA_PRIME : 0));
        if (share.isPresent()) {
            share.get().addTo(challenge);
        }
        return exchange.send(this, offer.complete(challenge, Octets.EMPTY, exchange, context));
    }

    @Override
    public Move on(MethodMessage response, EapPacket request, Exchange exchange, Context context)
            throws MalformedException {
        Attributes attributes = response.attributes();
        if (response.subtype() == Subtype.AUTHENTICATION_REJECT) {
            return exchange.reject(
                    Cause.NETWORK_AUTH_REJECTED.because(explainRejection(exchange.method(), context.options())));
        }
        if (response.subtype() == Subtype.SYNCHRONIZATION_FAILURE) {
            return resynchronise(attributes, exchange, context);
        }
        Phase.expect(Subtype.AKA_CHALLENGE, response);
        if (attributes.has(AttributeType.AT_KDF) && !attributes.has(AttributeType.AT_RES)) {
            return negotiate(attributes.kdfs(), exchange, context);
        }
        if (share.isPresent() && attributes.has(AttributeType.AT_KDF_FS)) {
            if (attributes.has(AttributeType.AT_RES)) {
                throw new MalformedException("AT_KDF_FS must come alone");
            }
            KeyShare chosen = share.get().negotiate(attributes.numbers(AttributeType.AT_KDF_FS), context);
            return new AkaChallenged(quintet, offer, kdfs, Optional.of(chosen), resynchronised).send(exchange, context);
        }
        if (!kdfs.isEmpty() && kdfs.get(0) != MethodConstants.KDF) {
            throw new MalformedException(
                    "it accepts key derivation function " + kdfs.get(0) + ", which no standard defines");
        }

        boolean resMatches =
                attributes.get(AttributeType.AT_RES).equals(quintet.xres().reveal());
        // RFC 9678 section 6.5.4: nothing else is computed before RES is found right.
        if (share.isPresent() && !resMatches) {
            return exchange.fail(Cause.RES_MISMATCH.because(
                    "The peer's RES is not the HLR's. Check K, OP/OPc and the RES length on both sides."));
        }
        if (!response.hasValidMac(offer.keys().method(), Octets.EMPTY)) {
            return exchange.fail(Cause.MAC_MISMATCH.because(
                    resMatches
                            ? "The peer's RES is right but its AT_MAC is wrong: it derived its keys from another identity or network name."
                            : "The peer's AT_MAC and RES are both wrong. Check K, OP/OPc and the algorithm."));
        }
        if (!resMatches) {
            return exchange.fail(
                    Cause.RES_MISMATCH.because("The peer's keys are right but its RES is not the HLR's, which has "
                            + quintet.xres().reveal().size() + " bytes. Check the RES length on both sides."));
        }
        exchange.checkcode().verify(response);
        return share.isPresent()
                ? share.get().conclude(offer, response, exchange, context)
                : offer.verified().conclude(response, exchange, context);
    }

    /** RFC 9048 section 3.2: the same challenge again, with the peer's choice in front of the whole list. */
    private Move negotiate(List<Integer> wanted, Exchange exchange, Context context) throws MalformedException {
        if (kdfs.get(0) == MethodConstants.KDF || !wanted.equals(List.of(MethodConstants.KDF))) {
            throw new MalformedException("AT_KDF asks for " + wanted + ", which is no usable alternative in " + kdfs);
        }
        return new AkaChallenged(
                        quintet,
                        offer,
                        Stream.concat(wanted.stream(), kdfs.stream()).toList(),
                        share,
                        resynchronised)
                .send(exchange, context);
    }

    private Move resynchronise(Attributes attributes, Exchange exchange, Context context) throws MalformedException {
        // RFC 9048 section 3.2 asks for the copies, but peers in the field leave them out.
        if (attributes.has(AttributeType.AT_KDF) && !attributes.kdfs().equals(kdfs)) {
            throw new MalformedException("its AT_KDF list " + attributes.kdfs() + " is no copy of " + kdfs);
        }
        if (!context.options().resync()) {
            return exchange.fail(
                    Cause.RESYNC_FAILED.because("The card refused the SQN, and quintet.eap.resync is off."));
        }
        if (resynchronised) {
            return exchange.fail(
                    Cause.RESYNC_REPEATED.because(
                            "The card refused the SQN again after a resynchronisation. Check that the HLR has the card's IND length and delta."));
        }
        return FetchingQuintet.fetch(
                kdfs,
                share.map(KeyShare::groups).orElse(List.of()),
                Optional.of(new Resync(quintet.rand(), new Auts(attributes.get(AttributeType.AT_AUTS)))),
                exchange,
                context);
    }

    private static String explainRejection(EapMethod method, MethodOptions options) {
        String keys =
                "The card refused the network's AUTN. Check that the card and the HLR have the same K and OP/OPc, and an AMF that the card allows.";
        if (method == EapMethod.AKA_PRIME) {
            return keys + " A peer that expects another network name than \""
                    + options.networkName().printable()
                    + "\" refuses too, as does one that requires forward secrecy and is offered none of its groups.";
        }
        return options.bidding() && options.prefersAkaPrime()
                ? keys + " A peer that could run EAP-AKA' refuses too, because of AT_BIDDING."
                : keys;
    }

    @Override
    public Optional<MethodKeys> newKeys() {
        return Optional.of(offer.keys().method());
    }

    @Override
    public String clientErrorHint() {
        return "If it could not verify the challenge's AT_MAC, it derives its keys from another identity or network name.";
    }
}
