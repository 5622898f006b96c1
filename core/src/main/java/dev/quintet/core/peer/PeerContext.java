package dev.quintet.core.peer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.SimCard;
import java.util.Optional;

/** What the states use and do not own. */
record PeerContext(PeerSettings settings, SimCard sim, PeerMemory.Store memory, Randomness randomness) {
    static MessageBuilder reply(MethodMessage request) {
        return MessageBuilder.response(request.packet().identifier(), request.method(), request.subtype());
    }

    /** The start of a Challenge or Re-authentication response: what it echoes of the request (RFC 4187 section 9.4). */
    MessageBuilder echoOptions(MessageBuilder response, MethodMessage request, Checkcode checkcode) {
        return response.addIf(
                        request.attributes().has(AttributeType.AT_CHECKCODE), checkcode.attribute(request.method()))
                .addIf(agreesToResultIndication(request), AttributeType.AT_RESULT_IND.flag());
    }

    boolean agreesToResultIndication(MethodMessage request) {
        return settings.resultIndication() && request.attributes().has(AttributeType.AT_RESULT_IND);
    }

    /** What AT_IDENTITY holds of an identity. Keys derive from the identity itself. */
    Nai show(OfferedIdentity identity, EapMethod method) {
        return conceals(identity, method)
                ? settings.carrierKey().orElseThrow().conceal(identity.nai())
                : identity.nai();
    }

    /** For EAP-Response/Identity. An identity that must be encrypted waits for the method to ask. */
    OfferedIdentity chooseOuterIdentity() {
        if (settings.outerIdentity().isPresent()) {
            return new OfferedIdentity(settings.outerIdentity().get(), Optional.empty());
        }
        EapMethod method = settings.methods().get(0);
        OfferedIdentity identity = chooseIdentity(method, IdentityRequest.ANY);
        return conceals(identity, method)
                ? new OfferedIdentity(
                        Nai.of(method.prefix(IdentityKind.PERMANENT) + "anonymous")
                                .inRealm(identity.nai().realm()),
                        Optional.empty())
                : identity;
    }

    Optional<Nai> pseudonym(EapMethod method) {
        return settings.has(Quirk.NO_PSEUDONYMS)
                ? Optional.empty()
                : memory.load(method).pseudonym();
    }

    /** For AT_IDENTITY. An identity that is to be encrypted stays whole. */
    OfferedIdentity chooseInnerIdentity(EapMethod method, IdentityRequest request) {
        OfferedIdentity identity = chooseIdentity(method, request);
        boolean bare = settings.has(Quirk.NO_REALM_IN_AT_IDENTITY)
                && identity.nai().equals(settings.permanent(method))
                && !conceals(identity, method);
        return bare
                ? new OfferedIdentity(new Nai(Octets.fromLatin1(identity.nai().username())), Optional.empty())
                : identity;
    }

    private boolean conceals(OfferedIdentity identity, EapMethod method) {
        return settings.carrierKey().isPresent() && identity.nai().equals(settings.permanent(method));
    }

    /** The most private identity that a request allows (RFC 4186 section 4.2.5). */
    private OfferedIdentity chooseIdentity(EapMethod method, IdentityRequest request) {
        PeerMemory known = memory.load(method);
        if (request == IdentityRequest.ANY
                && known.reauth().isPresent()
                && settings.reauthenticates(method)
                && settings.forwardSecrecy().allows(known.reauth().get().keys())) {
            // A re-authentication identity is shown in one conversation only (section 4.2.1.8).
            memory.forgetReauth(method);
            return new OfferedIdentity(known.reauth().get().identity(), known.reauth());
        }
        Nai permanent = settings.permanent(method);
        Optional<Nai> pseudonym = request == IdentityRequest.PERMANENT ? Optional.empty() : pseudonym(method);
        return new OfferedIdentity(
                pseudonym.map(name -> name.inRealm(permanent.realm())).orElse(permanent), Optional.empty());
    }
}
