package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.eap.ReauthContext;
import java.util.Optional;

/** Faults in the server's memory of a peer. */
final class IdentityFaults {
    private static final String IDENTITY_RULE =
            "A peer gives the identity that is asked for, or guards its IMSI with Client-Error (RFC 4186 section 4.2.5, RFC 4187 section 4.1.5).";

    private IdentityFaults() {}

    record StaleCounter() implements Script {
        @Override
        public Event alterResult(Event outcome) {
            if (!(outcome instanceof Event.ReauthKnown known)) {
                return outcome;
            }
            ReauthContext real = known.context();
            return new Event.ReauthKnown(
                    new ReauthContext(real.imsi(), real.keys(), real.counter() - 1, real.networkName()));
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(pending.request().subtype() == Subtype.REAUTHENTICATION);
        }

        @Override
        public Reaction judge(Reply reply) {
            boolean noticed = reply.message()
                    .flatMap(message -> Parsed.by(
                                    () -> message.decrypt(reply.keys().orElseThrow()))
                            .toOptional())
                    .filter(hidden -> hidden.has(AttributeType.AT_COUNTER_TOO_SMALL))
                    .isPresent();
            return new Reaction(
                    reply.title() + (noticed ? " with AT_COUNTER_TOO_SMALL" : ""),
                    Optional.of(noticed),
                    "A counter that is not fresh must get AT_COUNTER_TOO_SMALL (section 5.5 of RFC 4186 and RFC 4187).");
        }
    }

    /** Injected at the last identity request, so that the whole fall-back is tested. */
    record Forget() implements Script {
        @Override
        public Event alterResult(Event outcome) {
            return outcome instanceof Event.ReauthKnown || outcome instanceof Event.PseudonymKnown
                    ? new Event.IdentityUnknown()
                    : outcome;
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(asksForPermanent(pending));
        }

        @Override
        public Reaction judge(Reply reply) {
            return judgePermanent(reply);
        }
    }

    record AskPermanent() implements Script {
        @Override
        public MethodOptions options(MethodOptions normal, boolean injected) {
            return injected ? normal : normal.withoutTemporaryIdentities();
        }

        @Override
        public Optional<EapPacket> inject(PendingRequest pending) {
            return pending.unchangedIf(asksForPermanent(pending));
        }

        @Override
        public Reaction judge(Reply reply) {
            return judgePermanent(reply);
        }
    }

    private static boolean asksForPermanent(Script.PendingRequest pending) {
        return pending.request().attributes().has(AttributeType.AT_PERMANENT_ID_REQ);
    }

    private static Reaction judgePermanent(Reply reply) {
        Optional<Nai> given = reply.message()
                .flatMap(message -> message.attributes().find(AttributeType.AT_IDENTITY))
                .map(Nai::new);
        boolean permanent = given.filter(identity -> !identity.isAnonymous()
                        && identity.kind().orElse(IdentityKind.PERMANENT) == IdentityKind.PERMANENT)
                .isPresent();
        return reply.judged(permanent || reply.is(Subtype.CLIENT_ERROR), IDENTITY_RULE);
    }
}
