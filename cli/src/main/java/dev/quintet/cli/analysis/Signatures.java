package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.WRONG_SECRET;

import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One RADIUS hop's packets, by whether their signatures fit the given secret. */
record Signatures(Hop hop, List<CapturedMessage> valid, List<CapturedMessage> invalid) {
    /** Returns the hops that the secret fits throughout. Each hop has its own secret, so one that fits is enough. */
    static List<Hop> check(Transcript transcript, SharedSecret secret, Report report) {
        List<Signatures> hops = transcript.conversation().hops().stream()
                .map(hop -> of(hop, secret))
                .toList();
        boolean fitsSomewhere = hops.stream().anyMatch(hop -> !hop.valid.isEmpty());
        for (Signatures hop : hops) {
            if (hop.invalid.isEmpty()) {
                continue;
            }
            if (!hop.valid.isEmpty()) {
                hop.reportPartialFit(transcript, report);
            } else if (fitsSomewhere) {
                report.note("The hop " + hop.ends() + " has another secret than --secret, as a proxy's hops may."
                        + " Its signatures and MPPE keys were not checked.");
            } else {
                hop.reportNoFit(report);
            }
        }
        return hops.stream()
                .filter(hop -> !hop.valid.isEmpty() && hop.invalid.isEmpty())
                .map(Signatures::hop)
                .toList();
    }

    private static Signatures of(Hop hop, SharedSecret secret) {
        List<CapturedMessage> valid = new ArrayList<>();
        List<CapturedMessage> invalid = new ArrayList<>();
        for (CapturedMessage message : hop.messages()) {
            fits(message, secret).ifPresent(fits -> (fits ? valid : invalid).add(message));
        }
        return new Signatures(hop, valid, invalid);
    }

    /** Empty for a request without Message-Authenticator, and for a reply whose request was not captured. */
    private static Optional<Boolean> fits(CapturedMessage message, SharedSecret secret) {
        Optional<SharedSecret.Check> check = message.fromPeer()
                ? message.radius()
                        .map(secret::checkRequest)
                        .filter(result -> result != SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR)
                : message.radius()
                        .flatMap(reply -> message.request().map(request -> secret.checkReply(reply, request)));
        return check.map(result -> result != SharedSecret.Check.MISMATCH);
    }

    private void reportNoFit(Report report) {
        if (hop.messages().stream().allMatch(CapturedMessage::fromPeer)) {
            report.fail(
                    WRONG_SECRET,
                    "The requests " + ends() + " are not signed with --secret, and the capture has no reply."
                            + " A server drops such requests in silence: give the client the server's secret.");
        } else {
            report.add(
                    WRONG_SECRET,
                    "No RADIUS signature " + ends() + " fits --secret. The server answered, so check --secret first.");
        }
    }

    private void reportPartialFit(Transcript transcript, Report report) {
        CapturedMessage first = invalid.get(0);
        String sentence;
        if (valid.stream().noneMatch(message -> message.fromPeer() == first.fromPeer())) {
            sentence = first.fromPeer()
                    ? "The replies of " + hop.server() + " fit --secret, but the requests of " + hop.client()
                            + " do not: the client has another secret."
                    : "The requests of " + hop.client() + " fit --secret, but the replies of " + hop.server()
                            + " do not: the server has another secret, or signs wrongly.";
        } else if (transcript.hasHoles() && !first.fromPeer()) {
            report.note("The reply in frame " + first.frame()
                    + " does not fit --secret. It may answer a request that the capture lacks.");
            return;
        } else {
            sentence = "The signature of frame " + first.frame() + " does not fit --secret, although others " + ends()
                    + " do: it was signed wrongly, or changed on the way.";
        }
        if (transcript.isAccepted()) {
            report.add(WRONG_SECRET, sentence);
        } else {
            report.fail(WRONG_SECRET, sentence);
        }
    }

    private String ends() {
        return "between " + hop.client() + " and " + hop.server();
    }
}
