package dev.quintet.server.eap;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import java.util.Optional;

/** What the phases use and do not own. */
record Environment(MethodOptions options, IdentityIssuer issuer, Randomness randomness) {
    /** It carries the peer's realm, so that it is routed back here (RFC 4186 section 5.3). */
    Optional<Nai> nextReauthId(MethodContext context, int counter) {
        if (counter >= options.maxReauths(context.method())) {
            return Optional.empty();
        }
        return Optional.of(issuer.issue(context.method(), IdentityKind.REAUTH, context.subscriber())
                        .inRealm(context.realm()))
                .filter(identity -> identity.bytes().size() <= Nai.MAX_SIZE);
    }

    /** What a Challenge or Re-authentication request adds after its own attributes. */
    MessageBuilder addOptions(MessageBuilder request, MethodContext context) {
        return request.addIf(
                        options.checkcode() && context.method() != EapMethod.SIM,
                        context.checkcode().attribute(context.method()))
                .addIf(options.resultIndication(), AttributeType.AT_RESULT_IND.flag());
    }
}
