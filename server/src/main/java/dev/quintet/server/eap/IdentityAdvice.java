package dev.quintet.server.eap;

import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.IdentityRequest;
import java.util.Optional;

/** What to tell the user when an identity round fails. The context has the last identity that the peer gave. */
final class IdentityAdvice {
    private static final String FORGET =
            " A device that withholds its IMSI while it has a pseudonym must forget that pseudonym: remove the network from it, and add it again.";

    private IdentityAdvice() {}

    /** The peer answered with Client-Error. {@code again} says that it had answered an earlier request. */
    static String refused(IdentityRequest request, boolean again, MethodContext context, MethodOptions options) {
        return "The server had asked for " + wanted(request) + ", because " + reason(request, again, context, options)
                + "." + remedy(request, again, context);
    }

    static String unanswered(IdentityRequest request, boolean again, MethodContext context) {
        return "It asked for " + wanted(request) + "." + remedy(request, again, context);
    }

    /** The answer to AT_PERMANENT_ID_REQ holds no IMSI. */
    static String notPermanent(MethodContext context) {
        Nai identity = context.identity();
        char digit = context.method().prefix(IdentityKind.PERMANENT);
        if (identity.looksLikeBareImsi()) {
            return "The identity is a bare IMSI. Put the method's digit, " + digit + ", before it.";
        }
        if (identity.isAnonymous()) {
            return "Asked for its permanent identity, the peer stayed anonymous. Only its outer identity may be.";
        }
        return "Asked for its permanent identity, the peer gave something else than " + digit + " followed by an IMSI."
                + (is(IdentityKind.PSEUDONYM, identity) ? FORGET : "");
    }

    private static String wanted(IdentityRequest request) {
        String words = switch (request) {
            case ANY -> "any identity";
            case FULL_AUTH -> "a pseudonym or the permanent identity";
            case PERMANENT -> "the permanent identity";
        };
        return words + " (" + request.attribute() + ")";
    }

    private static String reason(IdentityRequest request, boolean again, MethodContext context, MethodOptions options) {
        Nai identity = context.identity();
        if (request == IdentityRequest.PERMANENT && !options.pseudonyms(context.method())) {
            return "pseudonyms are off for this peer";
        }
        if (request == IdentityRequest.PERMANENT && is(IdentityKind.PSEUDONYM, identity)) {
            return "the peer's pseudonym has expired, or comes from another AAA or from a database that is gone";
        }
        if (request != IdentityRequest.ANY && is(IdentityKind.REAUTH, identity)) {
            return options.reauth(context.method())
                    ? "the peer's re-authentication identity is unknown, spent or expired, or dates from other settings"
                    : "fast re-authentication is off for this peer";
        }
        if (!again && identity.isDecorated()) {
            return "a proxy may have changed its decorated identity";
        }
        return !again && options.identities().request() && namesSubscriber(identity)
                ? "quintet.eap.request-identity is on"
                : "its last identity names no subscriber here";
    }

    private static String remedy(IdentityRequest request, boolean again, MethodContext context) {
        Nai identity = context.identity();
        if (request == IdentityRequest.PERMANENT && identity.imsi().isEmpty()) {
            return FORGET;
        }
        if (again || (is(IdentityKind.REAUTH, identity) && request != IdentityRequest.ANY)) {
            return " The device must drop its re-authentication identity, and try again.";
        }
        if (namesSubscriber(identity) && !identity.isDecorated()) {
            return " For a device that cannot take an identity round, set quintet.eap.request-identity=false.";
        }
        return " A device that cannot take an identity round needs quintet.eap.request-identity=false, and its permanent identity as the outer one."
                + (identity.isAnonymous() || identity.imsi().isPresent()
                        ? ""
                        : " Android breaks off here once if it holds another AAA's re-authentication identity.");
    }

    private static boolean namesSubscriber(Nai identity) {
        return identity.imsi().isPresent() || identity.isEncrypted() || is(IdentityKind.PSEUDONYM, identity);
    }

    private static boolean is(IdentityKind kind, Nai identity) {
        return identity.kind().equals(Optional.of(kind));
    }
}
