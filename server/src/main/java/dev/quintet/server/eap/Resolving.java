package dev.quintet.server.eap;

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
record Resolving(Optional<IdentityRequest> asked, Optional<Octets> nonceMt) implements Phase.AwaitingBackend {
    Move begin(MethodContext context, Environment environment) {
        Nai identity = context.identity();
        if (identity.isEncrypted()) {
            return context.await(new Decrypting(nonceMt), new Action.Decrypt(identity));
        }
        if (Identifying.refusesClear(identity, environment)) {
            return context.fail(Failure.clearImsi());
        }
        Optional<Imsi> imsi = identity.imsi();
        if (imsi.isPresent()) {
            return Identifying.authenticateFully(imsi.get(), nonceMt, context, environment);
        }
        boolean mayBeTemporary = !identity.isAnonymous()
                && !wasAsked(IdentityRequest.PERMANENT)
                && (environment.options().pseudonyms(context.method())
                        || environment.options().reauth(context.method()));
        return mayBeTemporary ? context.await(this, new Action.LookUp(identity)) : askAgain(context, environment);
    }

    @Override
    public Move on(Event outcome, MethodContext context, Environment environment) {
        if (outcome instanceof Event.PseudonymKnown known
                && environment.options().pseudonyms(context.method())) {
            return Identifying.authenticateFully(known.imsi(), nonceMt, context, environment);
        }
        if (outcome instanceof Event.ReauthKnown known && canResume(known.context(), context, environment.options())) {
            return Reauthenticating.begin(known.context(), context, environment);
        }
        return askAgain(context, environment);
    }

    /** RFC 9048 section 3.3: under another network name the identity counts as unknown. */
    private boolean canResume(ReauthContext stored, MethodContext context, MethodOptions options) {
        return !wasAsked(IdentityRequest.FULL_AUTH)
                && stored.keys().method() == context.method()
                && options.forwardSecrecy().allows(stored.keys())
                && stored.counter() < options.maxReauths(context.method())
                && stored.networkName().equals(options.networkName(context.method()));
    }

    /** Each request is stricter than the last, so there are three at most. */
    private Move askAgain(MethodContext context, Environment environment) {
        Nai identity = context.identity();
        if (wasAsked(IdentityRequest.PERMANENT)) {
            return context.fail(Cause.BAD_IDENTITY.because(IdentityAdvice.notPermanent(context)));
        }
        if (wasAsked(IdentityRequest.FULL_AUTH) || context.identityLooksLike(IdentityKind.PSEUDONYM)) {
            return Identifying.ask(IdentityRequest.PERMANENT, asked.isPresent(), context, environment);
        }
        return Identifying.ask(
                asked.isPresent() || identity.kind().equals(Optional.of(IdentityKind.REAUTH))
                        ? IdentityRequest.FULL_AUTH
                        : IdentityRequest.ANY,
                asked.isPresent(),
                context,
                environment);
    }

    private boolean wasAsked(IdentityRequest request) {
        return asked.equals(Optional.of(request));
    }
}
