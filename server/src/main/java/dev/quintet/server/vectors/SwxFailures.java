package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.net.Endpoint;
import java.util.Optional;
import java.util.Set;

/**
 * Puts an HSS's refusal into a cause and a sentence.
 *
 * @param key of the link's Diameter settings, such as {@code quintet.vectors.diameter}
 */
record SwxFailures(String key, String originHost, boolean takeOver) {
    private static final int MAX_QUOTED_SIZE = 200;
    private static final Set<Result> NOT_SUBSCRIBED = Set.of(
            Result.NO_NON_3GPP_SUBSCRIPTION,
            Result.NO_APN_SUBSCRIPTION,
            Result.UNKNOWN_EPS_SUBSCRIPTION,
            Result.RAT_TYPE_NOT_ALLOWED,
            Result.ROAMING_NOT_ALLOWED);

    private static final Set<Result> MALFORMED =
            Set.of(Result.MISSING_AVP, Result.AVP_UNSUPPORTED, Result.INVALID_AVP_VALUE, Result.INVALID_AVP_LENGTH);

    /** What was asked: by MAR without and with an AUTS, and by SAR after a full and a fast authentication. */
    enum Request {
        VECTORS,
        RESYNC,
        REGISTRATION,
        PROFILE
    }

    Failure explain(Imsi imsi, Request request, Reply.Answered answer) {
        Result result = answer.result();
        String resultText = result
                + text(answer, AvpType.ERROR_MESSAGE)
                        .map(text -> ", \"" + text + "\"")
                        .orElse("")
                + failedAvp(answer.avps());
        String hss = "The HSS at " + answer.peer();
        if (result.equals(Result.USER_UNKNOWN)) {
            return Cause.UNKNOWN_SUBSCRIBER.because(
                    "The HSS does not know " + imsi + ". Add the subscriber, or check the IMSI.");
        }
        if (result.equals(Result.AUTHORIZATION_REJECTED)) {
            return Cause.BARRED.because(
                    "The HSS has barred " + imsi + ": " + resultText + ". Unbar the subscriber there.");
        }
        if (NOT_SUBSCRIBED.contains(result)) {
            return notSubscribed(imsi, resultText);
        }
        if (result.equals(Result.IDENTITY_ALREADY_REGISTERED)) {
            return registeredElsewhere(imsi, request, answer);
        }
        if (result.equals(Result.TOO_BUSY)) {
            return Cause.HLR_UNAVAILABLE.because(hss + " is overloaded, or has lost its database: " + resultText + ".");
        }
        if (result.isProtocolError()) {
            return Cause.HLR_UNAVAILABLE.because("The Diameter peer at " + answer.peer()
                    + " did not bring the request to an HSS: " + resultText + ". " + routingAdvice(answer));
        }
        if (MALFORMED.contains(result)) {
            return Cause.HLR_REFUSED.because(
                    hss + " does not accept the form of the request: " + resultText + ". See its log.");
        }
        // HSSs differ in the result that they give for a bad AUTS, but this one served the subscriber a moment ago.
        if (request == Request.RESYNC) {
            return Cause.RESYNC_FAILED.because("The HSS refused the card's AUTS with " + resultText
                    + (result.equals(Result.AUTHENTICATION_REJECTED)
                            ? ". Check"
                            : ". See its log; if MAC-S is wrong, check")
                    + " the card's f1* and f5*.");
        }
        if (result.equals(Result.AUTH_SCHEME_NOT_SUPPORTED)) {
            return Cause.BAD_VECTOR.because("The HSS has no quintet of this kind for " + imsi + ": " + resultText
                    + ". Over SWx, EAP-SIM needs one too.");
        }
        if (result.equals(Result.AUTHENTICATION_DATA_UNAVAILABLE)) {
            return Cause.BAD_VECTOR.because("The HSS knows " + imsi + " but made no vector: " + resultText
                    + ". Check the subscriber's keys there.");
        }
        if (request == Request.PROFILE && result.equals(Result.IDENTITY_NOT_REGISTERED)) {
            return Cause.BAD_IDENTITY.because(
                    "The HSS no longer has " + imsi + " registered, so a full authentication is needed.");
        }
        if (result.code() == Result.UNABLE_TO_COMPLY.code()) {
            return Cause.HLR_UNAVAILABLE.because(hss + " could not serve the request: " + resultText + ". "
                    + (request == Request.PROFILE
                            ? "It may have lost the subscriber's registration, so a full authentication is needed."
                            : "See its log."));
        }
        return Cause.HLR_REFUSED.because(hss + " refused the request with " + resultText + ". See its log.");
    }

    private Failure registeredElsewhere(Imsi imsi, Request request, Reply.Answered answer) {
        String other = text(answer, AvpType.TGPP_AAA_SERVER_NAME)
                .or(() -> text(answer, AvpType.REDIRECT_HOST))
                .map(name -> "the AAA server " + name)
                .orElse("an AAA server that it does not name");
        String advice;
        if (request == Request.REGISTRATION || request == Request.PROFILE) {
            advice = "That server took the subscriber over after this one had its vectors.";
        } else if (takeOver) {
            advice = "It did not honour the take-over (AAA-Failure-Indication). Deregister the subscriber in the HSS.";
        } else {
            advice = "Deregister the subscriber there, or set " + key + ".take-over=true to displace that server.";
        }
        return Cause.HLR_REFUSED.because(
                "The HSS has " + imsi + " registered to " + other + ", and refuses " + originHost + ". " + advice);
    }

    private String routingAdvice(Reply.Answered answer) {
        Result result = answer.result();
        if (result.equals(Result.REDIRECT_INDICATION)) {
            return "Quintet follows no redirects, so put "
                    + text(answer, AvpType.REDIRECT_HOST).orElse("the HSS") + " in the URL.";
        }
        if (result.equals(Result.APPLICATION_UNSUPPORTED) || result.equals(Result.COMMAND_UNSUPPORTED)) {
            return "It does not serve SWx. Turn that on, or name another peer.";
        }
        if (result.equals(Result.UNKNOWN_PEER)) {
            return "Allow " + originHost + " there, or set " + key + ".origin-host to a name that it knows.";
        }
        if (result.equals(Result.REALM_NOT_SERVED)) {
            return "Set " + key + ".destination-realm to the HSS's realm.";
        }
        return "Check its link to the HSS, and the settings destination-realm and destination-host.";
    }

    private static Optional<String> text(Reply.Answered answer, AvpType type) {
        return answer.avps()
                .find(type)
                .filter(text -> !text.isEmpty())
                .map(text ->
                        text.slice(0, Math.min(text.size(), MAX_QUOTED_SIZE)).printable());
    }

    private static String failedAvp(Avps answer) {
        try {
            return answer.groups(AvpType.FAILED_AVP).stream()
                    .flatMap(group -> group.list().stream())
                    .findFirst()
                    .map(avp -> ", because of AVP " + Integer.toUnsignedString(avp.code()))
                    .orElse("");
        } catch (AvpException unreadable) {
            return "";
        }
    }

    static Failure notSubscribed(Imsi imsi, String evidence) {
        return Cause.NOT_SUBSCRIBED.because(
                "The HSS allows " + imsi + " no WLAN access here: " + evidence + ". Check the subscription.");
    }

    static Failure damaged(Endpoint peer, String problem) {
        return Cause.BAD_VECTOR.because("The HSS at " + peer + " sent a damaged answer: " + problem + ".");
    }
}
