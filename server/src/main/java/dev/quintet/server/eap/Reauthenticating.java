package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A fast re-authentication is out (RFC 4186 sections 5.4 and 5.5). */
record Reauthenticating(MethodKeys keys, Octets nonceS, Confirmation.Fast confirmation) implements Phase.AwaitingPeer {
    static Move begin(ReauthContext stored, MethodContext identified, Environment environment) {
        MethodContext context = identified.authenticating(stored.imsi(), true);
        int counter = stored.counter() + 1;
        Octets nonceS = environment.randomness().next(MethodConstants.NONCE_SIZE);
        Optional<Nai> next = environment.nextReauthId(context, counter);
        List<Attribute> hidden =
                new ArrayList<>(List.of(AttributeType.AT_COUNTER.of(counter), AttributeType.AT_NONCE_S.of(nonceS)));
        next.ifPresent(identity -> hidden.add(AttributeType.AT_NEXT_REAUTH_ID.of(identity.bytes())));
        MessageBuilder request =
                context.request(Subtype.REAUTHENTICATION).encrypt(stored.keys(), environment.randomness(), hidden);
        Confirmation.Fast confirmation =
                new Confirmation.Fast(stored.imsi(), context.method(), context.identity(), next, counter);
        EapPacket signed = environment.addOptions(request, context).sign(stored.keys(), Octets.EMPTY);
        Octets mac = signed.data().from(signed.data().size() - MethodKeys.MAC_SIZE);
        return context.named(SessionId.reauth(context.method(), nonceS, mac))
                .send(new Reauthenticating(stored.keys(), nonceS, confirmation), signed);
    }

    @Override
    public Optional<MethodKeys> newKeys() {
        return Optional.of(keys);
    }

    @Override
    public Move on(MethodMessage response, EapPacket request, MethodContext context, Environment environment)
            throws MalformedException {
        Phase.expect(Subtype.REAUTHENTICATION, response);
        if (!response.hasValidMac(keys, nonceS)) {
            return context.fail(Cause.MAC_MISMATCH.because(
                    "The peer's AT_MAC is wrong: it does not hold the keys of this re-authentication identity."));
        }
        context.checkcode().verify(response);
        Attributes hidden = response.decrypt(keys);
        int counter = hidden.number(AttributeType.AT_COUNTER);
        if (counter != confirmation.counter()) {
            throw new MalformedException("AT_COUNTER is " + counter + ", not " + confirmation.counter());
        }
        if (hidden.has(AttributeType.AT_COUNTER_TOO_SMALL)) {
            return Identifying.authenticateFully(confirmation.imsi(), Optional.empty(), context, environment);
        }
        return new Verified(KeySchedule.reauth(keys, context.identity(), counter, nonceS), confirmation)
                .conclude(response, context, environment);
    }

    @Override
    public String clientErrorHint(ClientError error, MethodContext context, MethodOptions options) {
        return "It refused the fast re-authentication that its identity asked for: it has lost the keys, or it needs a full one. If that recurs, leave "
                + context.method().id() + " out of quintet.reauth.methods.";
    }

    @Override
    public Optional<String> silenceHint(EapPacket request, MethodContext context) {
        return Optional.of("If it cannot run fast re-authentication, leave "
                + context.method().id() + " out of quintet.reauth.methods.");
    }
}
