package dev.quintet.server.conversation;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import java.util.Optional;

/** What the phases use and do not own. */
record Context(MethodOptions options, IdentityIssuer issuer, Randomness randomness) {
    /** It carries the peer's realm, so that it is routed back here (RFC 4186 section 5.3). */
    Optional<Nai> nextReauthId(Exchange exchange, int counter) {
        if (counter >= options.maxReauths(exchange.method())) {
            return Optional.empty();
        }
        return Optional.of(issuer.issue(exchange.method(), IdentityKind.REAUTH, exchange.subscriber())
                        .inRealm(exchange.realm()))
                .filter(identity -> identity.bytes().size() <= Nai.MAX_SIZE);
    }

    /** What a Challenge or Re-authentication request adds after its own attributes. */
    MessageBuilder addOptions(MessageBuilder request, Exchange exchange) {
        return request.addIf(
                        options.checkcode() && exchange.method() != EapMethod.SIM,
                        exchange.checkcode().attribute(exchange.method()))
                .addIf(options.resultIndication(), AttributeType.AT_RESULT_IND.flag());
    }
}
