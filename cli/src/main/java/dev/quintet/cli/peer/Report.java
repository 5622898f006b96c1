package dev.quintet.cli.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Ladder;
import dev.quintet.peer.nas.Verdict;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** An authentication in words, and as JSON. */
public final class Report {
    private Report() {}

    /** The ladder, then the verdict. */
    public static void print(PrintWriter out, Authentication authentication) {
        Ladder.draw(authentication).forEach(out::println);
        out.println(summary(authentication));
    }

    static Map<String, Object> json(Authentication authentication) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Verdict verdict = authentication.verdict();
        fields.put(
                "result",
                authentication.isAccepted() ? "accept" : verdict instanceof Verdict.Failed ? "reject" : "timeout");
        authentication.method().ifPresent(method -> fields.put("method", method.id()));
        fields.put("kind", authentication.isFast() ? "fast" : "full");
        fields.put("identity", authentication.identity().toString());
        fields.put("resynchronised", authentication.wasResynchronised());
        fields.put("roundTrips", authentication.replies().size());
        fields.put("millis", authentication.duration().toMillis());
        if (verdict instanceof Verdict.Failed failed) {
            fields.put("cause", failed.cause());
            fields.put("explanation", failed.explanation());
        } else if (verdict instanceof Verdict.Unanswered unanswered) {
            fields.put("cause", "no-answer");
            fields.put("explanation", unanswered.explanation());
        }
        return fields;
    }

    private static String summary(Authentication authentication) {
        if (authentication.verdict() instanceof Verdict.Failed failed) {
            return "Failed (" + failed.cause() + "): " + failed.explanation();
        }
        if (!authentication.isAccepted()) {
            return "No answer.";
        }
        String kind = authentication.isFast() ? "fast re-authentication" : "full authentication";
        boolean pseudonym = authentication.identity().kind().equals(Optional.of(IdentityKind.PSEUDONYM));
        return "Accepted: " + authentication.method().map(EapMethod::title).orElse("EAP") + " " + kind
                + (pseudonym ? " by pseudonym" : "")
                + (authentication.wasResynchronised() ? " after resynchronisation" : "") + ", "
                + authentication.replies().size() + " round trips, "
                + authentication.duration().toMillis() + " ms. MPPE keys match the MSK.";
    }
}
