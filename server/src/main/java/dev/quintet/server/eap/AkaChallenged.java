package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.ClientError;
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
    Move send(MethodContext context, Environment environment) {
        MethodOptions options = environment.options();
        boolean prime = context.method() == EapMethod.AKA_PRIME;
        MessageBuilder challenge = context.request(Subtype.AKA_CHALLENGE)
                .add(AttributeType.AT_RAND.of(quintet.rand().bytes()))
                .add(AttributeType.AT_AUTN.of(quintet.autn().bytes()))
                .addKdfs(kdfs)
                .addIf(prime, AttributeType.AT_KDF_INPUT.of(options.networkName()))
                .addIf(
                        !prime && options.bidding() != MethodOptions.Bidding.OFF,
                        AttributeType.AT_BIDDING.of(
                                options.bidsForAkaPrime(context.proposed()) ? MethodConstants.PREFERS_AKA_PRIME : 0));
        if (share.isPresent()) {
            share.get().addTo(challenge);
        }
        return context.send(this, offer.complete(challenge, Octets.EMPTY, context, environment));
    }

    @Override
    public Move on(MethodMessage response, EapPacket request, MethodContext context, Environment environment)
            throws MalformedException {
        Attributes attributes = response.attributes();
        if (response.subtype() == Subtype.AUTHENTICATION_REJECT) {
            return context.reject(Cause.NETWORK_AUTH_REJECTED.because(
                    AkaAdvice.rejected(resynchronised, context, environment.options())));
        }
        if (response.subtype() == Subtype.SYNCHRONIZATION_FAILURE) {
            return resynchronise(attributes, context, environment);
        }
        Phase.expect(Subtype.AKA_CHALLENGE, response);
        if (attributes.has(AttributeType.AT_KDF) && !attributes.has(AttributeType.AT_RES)) {
            return negotiate(attributes.kdfs(), context, environment);
        }
        if (share.isPresent() && attributes.has(AttributeType.AT_KDF_FS)) {
            if (attributes.has(AttributeType.AT_RES)) {
                throw new MalformedException("AT_KDF_FS must come alone");
            }
            KeyShare chosen = share.get().negotiate(attributes.numbers(AttributeType.AT_KDF_FS), environment);
            return new AkaChallenged(quintet, offer, kdfs, Optional.of(chosen), resynchronised)
                    .send(context, environment);
        }
        if (!kdfs.isEmpty() && kdfs.get(0) != MethodConstants.KDF) {
            throw new MalformedException(
                    "it accepts key derivation function " + kdfs.get(0) + ", which no standard defines");
        }

        Octets res = attributes.get(AttributeType.AT_RES);
        Octets xres = quintet.xres().reveal();
        boolean resMatches = res.equals(xres);
        // RFC 9678 section 6.5.4: nothing else is computed before RES is found right.
        if (share.isPresent() && !resMatches) {
            return context.fail(Cause.RES_MISMATCH.because(AkaAdvice.wrongRes(res.size(), xres.size(), false)));
        }
        if (!response.hasValidMac(offer.keys().method(), Octets.EMPTY)) {
            Optional<KeySearch.Match> used = resMatches ? searchKeys(response, context, environment) : Optional.empty();
            return context.fail(Cause.MAC_MISMATCH.because(AkaAdvice.wrongMac(resMatches, used, context.method())));
        }
        if (!resMatches) {
            return context.fail(Cause.RES_MISMATCH.because(AkaAdvice.wrongRes(res.size(), xres.size(), true)));
        }
        context.checkcode().verify(response);
        return share.isPresent()
                ? share.get().conclude(offer, response, context, environment)
                : offer.verified().conclude(response, context, environment);
    }

    private Optional<KeySearch.Match> searchKeys(
            MethodMessage response, MethodContext context, Environment environment) {
        return context.keySearch()
                .aka(
                        context.method(),
                        quintet.keys(),
                        quintet.autn(),
                        environment.options().networkName(context.method()),
                        KeySearch.signed(response, Octets.EMPTY));
    }

    /** RFC 9048 section 3.2: the same challenge again, with the peer's choice in front of the whole list. */
    private Move negotiate(List<Integer> wanted, MethodContext context, Environment environment)
            throws MalformedException {
        if (kdfs.get(0) == MethodConstants.KDF || !wanted.equals(List.of(MethodConstants.KDF))) {
            throw new MalformedException("AT_KDF asks for " + wanted + ", which is no usable alternative in " + kdfs);
        }
        return new AkaChallenged(
                        quintet,
                        offer,
                        Stream.concat(wanted.stream(), kdfs.stream()).toList(),
                        share,
                        resynchronised)
                .send(context, environment);
    }

    private Move resynchronise(Attributes attributes, MethodContext context, Environment environment)
            throws MalformedException {
        // RFC 9048 section 3.2 asks for the copies, but peers in the field leave them out.
        if (attributes.has(AttributeType.AT_KDF) && !attributes.kdfs().equals(kdfs)) {
            throw new MalformedException("its AT_KDF list " + attributes.kdfs() + " is no copy of " + kdfs);
        }
        if (!environment.options().resync()) {
            return context.fail(
                    Cause.RESYNC_FAILED.because("The card refused the SQN, and quintet.eap.resync is off."));
        }
        if (resynchronised) {
            return context.fail(
                    Cause.RESYNC_REPEATED.because(
                            "The card refused the SQN again after a resynchronisation. Check that the HLR has the card's IND length and delta."));
        }
        return FetchingQuintet.fetch(
                kdfs,
                share.map(KeyShare::groups).orElse(List.of()),
                Optional.of(new Resync(quintet.rand(), new Auts(attributes.get(AttributeType.AT_AUTS)))),
                context,
                environment);
    }

    @Override
    public Optional<MethodKeys> newKeys() {
        return Optional.of(offer.keys().method());
    }

    @Override
    public String clientErrorHint(ClientError error, MethodContext context, MethodOptions options) {
        return AkaAdvice.clientError(context.method());
    }

    @Override
    public Optional<String> silenceHint(EapPacket request, MethodContext context) {
        return AkaAdvice.unanswered(request.encode().size());
    }
}
