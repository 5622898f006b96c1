package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import java.util.List;
import java.util.Optional;

/** Answers SIM/Start and AKA-Identity (RFC 4186 section 4.2.5, RFC 4187 section 4.1.5). */
final class IdentityRound {
    private IdentityRound() {}

    static Turn answer(Negotiating state, MethodMessage request, PeerContext context)
            throws MalformedException, Refusal {
        boolean sim = request.method() == EapMethod.SIM;
        Optional<IdentityRequest> asked = IdentityRequest.in(request.attributes());
        checkSequence(state, asked, sim);
        if (sim) {
            checkVersions(request.attributes().get(AttributeType.AT_VERSION_LIST));
        }

        checkQuirks(state, asked, request.method(), context.settings());
        MessageBuilder response = PeerContext.reply(request);
        OfferedIdentity identity = new OfferedIdentity(state.identity().nai(), Optional.empty());
        if (asked.isPresent()) {
            identity = choose(state, request.method(), asked.get(), context);
            response.add(AttributeType.AT_IDENTITY.of(
                    context.show(identity, request.method()).bytes()));
        }
        Optional<Negotiating.SimStart> start = Optional.empty();
        if (sim && identity.reauth().isEmpty()) {
            // RFC 4186 section 10.4: one nonce serves all the Start rounds of an exchange.
            Octets nonce = state.simStart()
                    .map(Negotiating.SimStart::nonceMt)
                    .orElseGet(() -> context.randomness().next(MethodConstants.NONCE_SIZE));
            start = Optional.of(
                    new Negotiating.SimStart(nonce, request.attributes().get(AttributeType.AT_VERSION_LIST)));
            response.add(AttributeType.AT_NONCE_MT.of(nonce))
                    .add(AttributeType.AT_SELECTED_VERSION.of(MethodConstants.SIM_VERSION));
        }
        EapPacket packet = response.build();
        boolean closed = asked.isEmpty() || asked.get() == IdentityRequest.PERMANENT;
        Checkcode checkcode = sim ? Checkcode.NO_ROUNDS : state.checkcode().plus(request.packet(), packet);
        return new Turn(
                new Negotiating(identity, asked, start, closed, checkcode, List.of(), Optional.empty()), packet);
    }

    private static void checkSequence(Negotiating state, Optional<IdentityRequest> asked, boolean sim)
            throws MalformedException {
        if (asked.isEmpty() && !sim) {
            throw new MalformedException("AKA-Identity asks for no identity");
        }
        if (state.identityClosed()) {
            throw new MalformedException("an identity round came after the last one allowed");
        }
        if (asked.isPresent()
                && state.asked().isPresent()
                && !asked.get().isStricterThan(state.asked().get())) {
            throw new MalformedException(asked.get().attribute() + " must not follow "
                    + state.asked().get().attribute());
        }
    }

    private static void checkQuirks(
            Negotiating state, Optional<IdentityRequest> asked, EapMethod method, PeerSettings settings)
            throws Refusal {
        if (asked.isEmpty()) {
            if (settings.has(Quirk.REFUSES_SECOND_START_WITHOUT_REQUEST)
                    && state.asked().isPresent()
                    && state.identity().reauthFor(method).isPresent()) {
                throw Refusal.policy(
                        "The server sent a second SIM/Start that asks for no identity, which this device refuses.",
                        ClientError.UNABLE_TO_PROCESS);
            }
            return;
        }
        String sent = "The server sent " + asked.get().attribute();
        if (settings.has(Quirk.SKIPS_IDENTITY_ROUND)) {
            throw Refusal.silent(sent + ", and this device answers no identity request.");
        }
        if (settings.has(Quirk.REFUSES_IDENTITY_ROUND)) {
            throw Refusal.policy(
                    sent + ", and this device refuses every identity request.", ClientError.UNABLE_TO_PROCESS);
        }
        if (settings.has(Quirk.BREAKS_OFF_AT_ANY_ID_AFTER_REAUTH_ID)
                && asked.get() == IdentityRequest.ANY
                && state.identity().reauthFor(method).isPresent()) {
            throw Refusal.silent(
                    sent + " although it had the re-authentication identity, and this device breaks off at that.");
        }
    }

    private static void checkVersions(Octets list) throws MalformedException, Refusal {
        if (list.isEmpty() || list.size() % 2 != 0) {
            throw new MalformedException(
                    "AT_VERSION_LIST must hold two bytes for each version, not " + list.size() + " in all");
        }
        if (!list.split(2).contains(Octets.ofNumber(MethodConstants.SIM_VERSION, 2))) {
            throw Refusal.policy("The server does not offer EAP-SIM version 1.", ClientError.UNSUPPORTED_VERSION);
        }
    }

    private static OfferedIdentity choose(
            Negotiating state, EapMethod method, IdentityRequest asked, PeerContext context) throws Refusal {
        if (asked == IdentityRequest.ANY && state.identity().reauthFor(method).isPresent()) {
            return state.identity();
        }
        if (asked == IdentityRequest.PERMANENT
                && context.settings().conservative()
                && context.pseudonym(method).isPresent()) {
            throw Refusal.policy(
                    "The server asked for the IMSI, which a conservative peer withholds while it has a pseudonym.",
                    ClientError.UNABLE_TO_PROCESS);
        }
        return context.chooseInnerIdentity(method, asked);
    }
}
