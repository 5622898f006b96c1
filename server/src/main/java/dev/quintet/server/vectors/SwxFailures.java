package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Failure;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.net.Endpoint;
import java.util.Set;

/** Puts an HSS's refusal into a cause and a sentence. */
final class SwxFailures {
    private static final int MAX_QUOTED_SIZE = 200;
    private static final Set<Result> NOT_SUBSCRIBED = Set.of(
            Result.NO_NON_3GPP_SUBSCRIPTION,
            Result.NO_APN_SUBSCRIPTION,
            Result.UNKNOWN_EPS_SUBSCRIPTION,
            Result.RAT_TYPE_NOT_ALLOWED,
            Result.ROAMING_NOT_ALLOWED);

    private SwxFailures() {}

    static Failure explain(Imsi imsi, boolean resync, Reply.Answered answer) {
        Result result = answer.result();
        String said = result
                + answer.avps()
                        .find(AvpType.ERROR_MESSAGE)
                        .map(text -> ", \""
                                + text.slice(0, Math.min(text.size(), MAX_QUOTED_SIZE))
                                        .printable() + "\"")
                        .orElse("")
                + failedAvp(answer.avps());
        if (result.equals(Result.USER_UNKNOWN)) {
            return Cause.UNKNOWN_SUBSCRIBER.because(
                    "The HSS does not know " + imsi + ". Add the subscriber, or check the IMSI.");
        }
        if (result.equals(Result.AUTHORIZATION_REJECTED)) {
            return Cause.BARRED.because("The HSS has barred " + imsi + ": " + result + ". Unbar the subscriber there.");
        }
        if (NOT_SUBSCRIBED.contains(result)) {
            return notSubscribed(imsi, said);
        }
        // Open5GS gives this result for a wrong MAC-S too.
        if (result.equals(Result.AUTH_SCHEME_NOT_SUPPORTED) && !resync) {
            return Cause.BAD_VECTOR.because("The HSS has no quintet of this kind for " + imsi + ": " + said
                    + ". Over SWx, EAP-SIM needs one too.");
        }
        if (result.equals(Result.TOO_BUSY)) {
            return Cause.HLR_UNAVAILABLE.because(
                    "The HSS at " + answer.peer() + " is overloaded, or has lost its database: " + said + ".");
        }
        if (result.isProtocolError()) {
            return Cause.HLR_UNAVAILABLE.because(
                    "The Diameter peer at " + answer.peer() + " did not bring the request to an HSS: " + said
                            + ". Check its link to the HSS, and the settings destination-realm and destination-host.");
        }
        // HSSs differ in the result that they give for a bad AUTS, but this one served the subscriber a moment ago.
        return resync
                ? Cause.RESYNC_FAILED.because(
                        "The HSS refused the card's AUTS with " + said + ". Check the card's f1* and f5*.")
                : Cause.HLR_UNAVAILABLE.because(
                        "The HSS at " + answer.peer() + " refused the request with " + said + ". See its log.");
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
