package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.keys.MethodKeys;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Analyses a capture's conversations. Give them in the order in which they end, from one thread: it remembers the
 * temporary identities that each one issues.
 */
public final class Analyser {
    private final Secrets secrets;
    private final IssuedIdentities issued = new IssuedIdentities();

    public Analyser(Secrets secrets) {
        this.secrets = secrets;
    }

    /** The checks run from the outermost layer in, because the first reason for a failure is the one that is reported. */
    public Analysis analyse(CapturedConversation conversation) {
        Transcript transcript = Transcript.of(conversation);
        Report report = new Report();
        MethodRun run = new MethodRun(transcript, report, secrets.subscribers(), issued);

        List<Hop> signedHops = secrets.radius()
                .filter(secret -> !transcript.isMasked())
                .map(secret -> Signatures.check(transcript, secret, report))
                .orElse(List.of());
        Syntax.check(transcript, report);
        Sequence.check(transcript, report);
        new MethodCheck(run).check();
        if (transcript.isMasked()) {
            report.note("Quintet masked this trace, so signatures, RES and MPPE keys cannot be checked.");
        } else if (run.kind.isPresent() && !report.isExplained()) {
            checkMppe(run, signedHops);
        }
        new Rejection(run).explain();
        Silence.check(transcript, report);

        return new Analysis(
                run.identity.or(() -> transcript.userNames().findFirst()),
                run.imsi,
                run.method,
                run.kind,
                report.findings(),
                report.notes(),
                keysByFrame(run));
    }

    /** From the server outwards, so that the first to send wrong keys is the one that is named. */
    private void checkMppe(MethodRun run, List<Hop> signedHops) {
        MppeCheck check = new MppeCheck(run.report, run.session);
        List<Hop> hops = run.transcript.conversation().hops();
        for (int i = hops.size() - 1; i >= 0; i--) {
            Hop hop = hops.get(i);
            check.check(hop, secrets.radius().filter(secret -> signedHops.contains(hop)));
        }
        if (!signedHops.isEmpty() && run.keys.filter(MethodKeys::forwardSecret).isPresent()) {
            run.report.note(
                    "The MPPE keys were not compared with the MSK, which forward secrecy hides from a capture.");
        }
    }

    private static Map<Long, MethodKeys> keysByFrame(MethodRun run) {
        Map<Long, MethodKeys> keys = new HashMap<>();
        run.transcript
                .messages()
                .forEach(message -> Transcript.eap(message)
                        .flatMap(run::keysOf)
                        .ifPresent(found -> keys.put(message.frame(), found)));
        return Map.copyOf(keys);
    }
}
