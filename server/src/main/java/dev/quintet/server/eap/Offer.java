package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys and the new identities of a challenge. They count for nothing until the peer has proved itself. */
record Offer(KeySchedule.Keys keys, Confirmation.Full confirmation) {
    static Offer make(KeySchedule.Keys keys, MethodContext context, Environment environment) {
        EapMethod method = context.method();
        Optional<Nai> pseudonym = environment.options().pseudonyms(method)
                ? Optional.of(environment.issuer().issue(method, IdentityKind.PSEUDONYM, context.subscriber()))
                : Optional.empty();
        ReauthContext reauth = new ReauthContext(
                context.subscriber(), keys.method(), 0, environment.options().networkName(method));
        return new Offer(keys, new Confirmation.Full(pseudonym, environment.nextReauthId(context, 0), reauth));
    }

    EapPacket complete(MessageBuilder challenge, Octets macExtra, MethodContext context, Environment environment) {
        List<Attribute> hidden = new ArrayList<>(2);
        confirmation.pseudonym().ifPresent(name -> hidden.add(AttributeType.AT_NEXT_PSEUDONYM.of(name.bytes())));
        confirmation.reauthId().ifPresent(name -> hidden.add(AttributeType.AT_NEXT_REAUTH_ID.of(name.bytes())));
        return environment
                .addOptions(challenge.encrypt(keys.method(), environment.randomness(), hidden), context)
                .sign(keys.method(), macExtra);
    }

    /** With the keys that the peer's half of an ECDHE exchange has changed. */
    Offer rekeyed(KeySchedule.Keys changed) {
        ReauthContext old = confirmation.context();
        return new Offer(
                changed,
                new Confirmation.Full(
                        confirmation.pseudonym(),
                        confirmation.reauthId(),
                        new ReauthContext(old.imsi(), changed.method(), old.counter(), old.networkName())));
    }

    Verified verified() {
        return new Verified(keys, confirmation);
    }
}
