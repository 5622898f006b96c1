package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import java.util.List;

/** Answers a fast re-authentication (RFC 4186 sections 5.4 and 5.5). */
final class Reauthentication {
    private Reauthentication() {}

    static Turn answer(Negotiating state, MethodMessage request, PeerContext context)
            throws MalformedException, Refusal {
        PeerMemory.Reauth stored = state.identity()
                .reauthFor(request.method())
                .filter(unused -> !state.identityClosed())
                .orElseThrow(() -> new MalformedException("the peer did not ask for fast re-authentication"));
        MethodKeys keys = stored.keys();
        if (!request.hasValidMac(keys, Octets.EMPTY)) {
            throw Refusal.badMac(
                    "The server's AT_MAC is wrong: it holds other keys for this re-authentication identity.");
        }
        state.checkcode().verify(request);
        Attributes hidden = request.decrypt(keys);
        int counter = hidden.number(AttributeType.AT_COUNTER);
        Octets nonceS = hidden.get(AttributeType.AT_NONCE_S);

        boolean fresh = counter > stored.counter();
        Attribute echo = AttributeType.AT_COUNTER.of(counter);
        MessageBuilder response = PeerContext.reply(request)
                .encrypt(
                        keys,
                        context.randomness(),
                        fresh ? List.of(echo) : List.of(echo, AttributeType.AT_COUNTER_TOO_SMALL.flag()));
        EapPacket packet =
                context.echoOptions(response, request, state.checkcode()).sign(keys, nonceS);
        if (!fresh) {
            return new Turn(state.awaitingFullAuthentication(), packet);
        }
        return new Turn(
                Authenticated.of(
                        KeySchedule.reauth(keys, state.identity().nai(), counter, nonceS),
                        SessionId.reauth(
                                request.method(), nonceS, request.attributes().get(AttributeType.AT_MAC)),
                        counter,
                        hidden,
                        request,
                        context),
                packet);
    }
}
