package dev.quintet.server.conversation;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.sim.Imsi;
import java.util.Optional;

/**
 * Finds the subscriber behind an identity (RFC 4186 section 4.2.7, RFC 4187 section 4.1.7).
 *
 * @param asked empty if the identity is from EAP-Response/Identity
 */
record Resolving(Optional<IdentityRequest> asked, Optional<Octets> nonceMt) implements Phase.AwaitingErrand {
    Move begin(Exchange exchange, Context context) {
        Nai identity = exchange.identity();
        if (identity.isEncrypted()) {
            return exchange.await(new Decrypting(nonceMt), new Action.Decrypt(identity));
        }
        if (Identifying.refusesClear(identity, context)) {
            return exchange.fail(Failure.clearImsi());
        }
        Optional<Imsi> imsi = identity.imsi();
        if (imsi.isPresent()) {
            return Identifying.authenticateFully(imsi.get(), nonceMt, exchange, context);
        }
        boolean mayBeTemporary = !identity.isAnonymous()
                && !wasAsked(IdentityRequest.PERMANENT)
                && (context.options().pseudonyms(exchange.method())
                        || context.options().reauth(exchange.method()));
        return mayBeTemporary ? exchange.await(this, new Action.LookUp(identity)) : askAgain(exchange, context);
    }

    @Override
    public Move on(Event outcome, Exchange exchange, Context context) {
        if (outcome instanceof Event.PseudonymKnown known && context.options().pseudonyms(exchange.method())) {
            return Identifying.authenticateFully(known.imsi(), nonceMt, exchange, context);
        }
        if (outcome instanceof Event.ReauthKnown known && canResume(known.context(), exchange, context.options())) {
            return Reauthenticating.begin(known.context(), exchange, context);
        }
        return askAgain(exchange, context);
    }

    /** RFC 9048 section 3.3: under another network name the identity counts as unknown. */
    private boolean canResume(ReauthContext stored, Exchange exchange, MethodOptions options) {
        return !wasAsked(IdentityRequest.FULL_AUTH)
                && stored.keys().method() == exchange.method()
                && options.forwardSecrecy().allows(stored.keys())
                && stored.counter() < options.maxReauths(exchange.method())
                && stored.networkName().equals(options.networkName(exchange.method()));
    }

    /** Each request is stricter than the last, so there are three at most. */
    private Move askAgain(Exchange exchange, Context context) {
        Nai identity = exchange.identity();
        if (wasAsked(IdentityRequest.PERMANENT)) {
            return exchange.fail(Cause.BAD_IDENTITY.because(IdentityAdvice.notPermanent(exchange)));
        }
        if (wasAsked(IdentityRequest.FULL_AUTH) || exchange.identityLooksLike(IdentityKind.PSEUDONYM)) {
            return Identifying.ask(IdentityRequest.PERMANENT, asked.isPresent(), exchange, context);
        }
        return Identifying.ask(
                asked.isPresent() || identity.kind().equals(Optional.of(IdentityKind.REAUTH))
                        ? IdentityRequest.FULL_AUTH
                        : IdentityRequest.ANY,
                asked.isPresent(),
                exchange,
                context);
    }

    private boolean wasAsked(IdentityRequest request) {
        return asked.equals(Optional.of(request));
    }
}
