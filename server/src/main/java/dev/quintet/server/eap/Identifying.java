package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Imsi;
import java.util.Optional;

/**
 * SIM/Start or AKA-Identity is out. Only SIM/Start can ask for no identity.
 *
 * @param again whether the peer has answered an identity request before
 */
record Identifying(Optional<IdentityRequest> asked, boolean again) implements Phase.AwaitingPeer {
    static final Octets VERSION_LIST = Octets.ofNumber(MethodConstants.SIM_VERSION, 2);

    /** RFC 4186 sections 4.2.2.2 and 4.2.4. */
    static Move begin(MethodContext context, Environment environment) {
        if (environment.options().forwardSecrecy().isRequired() && context.method() != EapMethod.AKA_PRIME) {
            return context.fail(Failure.noForwardSecrecy(
                    "This peer may only run " + context.method().title()));
        }
        if (refusesClear(context.identity(), environment)) {
            return context.fail(Failure.clearImsi());
        }
        return takesOuterIdentity(context, environment.options())
                ? new Resolving(Optional.empty(), Optional.empty()).begin(context, environment)
                : ask(IdentityRequest.ANY, false, context, environment);
    }

    /**
     * A peer that opens with a re-authentication identity has nothing to add, and Android breaks off if it is asked for
     * any identity then. A decorated identity may have been changed on the way.
     */
    private static boolean takesOuterIdentity(MethodContext context, MethodOptions options) {
        Nai outer = context.identity();
        return !outer.isDecorated()
                && (context.identityLooksLike(IdentityKind.REAUTH)
                        || !options.identities().request());
    }

    static boolean refusesClear(Nai identity, Environment environment) {
        return environment.options().requireEncryption()
                && (identity.imsi().isPresent() || identity.looksLikeBareImsi());
    }

    /** Asks for {@code wanted}, or something stricter if the server could not use that. */
    static Move ask(IdentityRequest wanted, boolean again, MethodContext context, Environment environment) {
        IdentityRequest request =
                wanted == IdentityRequest.ANY && !environment.options().reauth(context.method())
                        ? IdentityRequest.FULL_AUTH
                        : wanted;
        return send(
                Optional.of(
                        request == IdentityRequest.FULL_AUTH
                                        && !environment.options().pseudonyms(context.method())
                                ? IdentityRequest.PERMANENT
                                : request),
                again,
                context);
    }

    /** For a subscriber who is known by now. EAP-SIM first needs the peer's nonce, unless a Start round has brought it. */
    static Move authenticateFully(Imsi imsi, Optional<Octets> nonceMt, MethodContext context, Environment environment) {
        MethodContext known = context.authenticating(imsi, false);
        if (known.method() != EapMethod.SIM) {
            return FetchingQuintet.begin(known, environment);
        }
        return nonceMt.map(nonce -> FetchingTriplets.begin(nonce, known, environment))
                .orElseGet(() -> send(Optional.empty(), false, known));
    }

    private static Move send(Optional<IdentityRequest> asked, boolean again, MethodContext context) {
        MessageBuilder request = context.request(Subtype.identityRound(context.method()))
                .addIf(context.method() == EapMethod.SIM, AttributeType.AT_VERSION_LIST.of(VERSION_LIST));
        asked.ifPresent(kind -> request.add(kind.attribute()));
        return context.send(new Identifying(asked, again), request.build());
    }

    @Override
    public Move on(MethodMessage response, EapPacket request, MethodContext context, Environment environment)
            throws MalformedException {
        Phase.expect(Subtype.identityRound(context.method()), response);
        Attributes attributes = response.attributes();
        Optional<Octets> nonceMt = nonceMt(attributes);
        if (asked.isEmpty()) {
            if (attributes.has(AttributeType.AT_IDENTITY)) {
                throw new MalformedException("AT_IDENTITY came although none was asked for");
            }
            return FetchingTriplets.begin(attributes.get(AttributeType.AT_NONCE_MT), context, environment);
        }
        Nai identity = new Nai(attributes.get(AttributeType.AT_IDENTITY)).withoutTrailingNuls();
        boolean sim = context.method() == EapMethod.SIM;
        MethodContext identified = context.identifiedAs(
                identity, sim ? Checkcode.NO_ROUNDS : context.checkcode().plus(request, response.packet()));
        if (sim && nonceMt.isEmpty()) {
            // RFC 4186 section 4.2.7: AT_IDENTITY alone asks for a fast re-authentication.
            if (asked.get() != IdentityRequest.ANY
                    || identity.isEncrypted()
                    || identity.imsi().isPresent()) {
                throw new MalformedException("AT_NONCE_MT is missing");
            }
            if (!identity.kind().equals(Optional.of(IdentityKind.REAUTH))) {
                return ask(IdentityRequest.FULL_AUTH, true, identified, environment);
            }
        }
        return new Resolving(asked, nonceMt).begin(identified, environment);
    }

    @Override
    public String clientErrorHint(ClientError error, MethodContext context, MethodOptions options) {
        if (error.equals(ClientError.UNSUPPORTED_VERSION)) {
            return "It does not run EAP-SIM version 1, which is the only one.";
        }
        return asked.map(request -> IdentityAdvice.refused(request, again, context, options))
                .orElse("It refused a SIM/Start that asked for no identity. Its own log has the reason.");
    }

    @Override
    public Optional<String> silenceHint(EapPacket request, MethodContext context) {
        return asked.map(kind -> IdentityAdvice.unanswered(kind, again, context));
    }

    /** RFC 4186 section 9.2: the nonce and the version come together, or not at all. */
    private static Optional<Octets> nonceMt(Attributes attributes) throws MalformedException {
        if (!attributes.has(AttributeType.AT_NONCE_MT) && !attributes.has(AttributeType.AT_SELECTED_VERSION)) {
            return Optional.empty();
        }
        int version = attributes.number(AttributeType.AT_SELECTED_VERSION);
        if (version != MethodConstants.SIM_VERSION) {
            throw new MalformedException("AT_SELECTED_VERSION is " + version + ", which was not offered");
        }
        return Optional.of(attributes.get(AttributeType.AT_NONCE_MT));
    }
}
