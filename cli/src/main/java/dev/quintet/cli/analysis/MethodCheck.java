package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Follows a conversation's rounds as both ends did, and hands each to its check. */
final class MethodCheck {
    private final MethodRun run;
    private Checkcode checkcode = Checkcode.NO_ROUNDS;
    private Optional<SimCheck.Start> start = Optional.empty();
    private Round previous = new Round(Optional.empty(), Optional.empty());

    MethodCheck(MethodRun run) {
        this.run = run;
    }

    void check() {
        if (!run.transcript.isWhole()) {
            run.imsi = run.transcript
                    .userNames()
                    .findFirst()
                    .flatMap(name -> run.issued.subscriber(name).or(name::imsi));
        }
        for (Round round : run.transcript.rounds()) {
            try {
                if (round.asked().isPresent()) {
                    check(round, round.asked().get());
                }
            } catch (MalformedException e) {
                run.report.fail(MALFORMED, "A message is malformed: " + e.problem() + ".");
            }
            follow(round);
            previous = round;
        }
    }

    private void check(Round round, MethodMessage request) throws MalformedException {
        switch (request.subtype()) {
            case SIM_CHALLENGE -> {
                run.begin(Analysis.Kind.FULL);
                SimCheck.check(run, round, request, start);
            }
            case AKA_CHALLENGE -> {
                run.begin(Analysis.Kind.FULL);
                Bidding.checkKdfs(previous, request, run.report);
                AkaCheck.check(run, round, request);
            }
            case REAUTHENTICATION -> {
                run.begin(Analysis.Kind.FAST);
                new ReauthCheck(run, round, request).check();
            }
            case NOTIFICATION -> checkNotification(round);
            default -> {}
        }
        checkCheckcode(round);
    }

    /** Notes what a round gives to the keys and to AT_CHECKCODE. */
    private void follow(Round round) {
        round.response().flatMap(Transcript::identityIn).ifPresent(run::identify);
        if (round.responseOfType(EapPacket.NAK).isPresent()) {
            run.method = Optional.empty();
            return;
        }
        if (round.responseOfType(EapPacket.IDENTITY).isPresent()) {
            checkcode = Checkcode.NO_ROUNDS;
        }
        round.request()
                .or(round::response)
                .flatMap(packet -> EapMethod.ofType(packet.eap().type()))
                .ifPresent(method -> run.method = Optional.of(method));
        if (round.answered(Subtype.SIM_START).isPresent()) {
            start = SimCheck.Start.in(round);
        }
        round.asked(Subtype.AKA_IDENTITY)
                .ifPresent(request -> round.answered(Subtype.AKA_IDENTITY)
                        .ifPresent(response -> checkcode = checkcode.plus(request.packet(), response.packet())));
    }

    /** RFC 4187 sections 9.10 and 9.11. */
    private void checkNotification(Round round) throws MalformedException {
        for (MethodMessage message : messages(round)) {
            if (run.keys.isEmpty() || !message.attributes().has(AttributeType.AT_MAC)) {
                continue;
            }
            if (message.hasValidMac(run.keys.get(), Octets.EMPTY)) {
                run.decrypt(message, run.keys.get());
            } else {
                run.report.fail(
                        MAC_MISMATCH,
                        "The " + MethodRun.sender(message)
                                + "'s AT_MAC in the notification is wrong, although both ends have the same keys.");
            }
        }
    }

    /** RFC 4187 section 10.13. If both ends send the same value, they agree, and the capture is what differs. */
    private void checkCheckcode(Round round) {
        List<MethodMessage> carriers = messages(round).stream()
                .filter(message -> message.attributes().has(AttributeType.AT_CHECKCODE))
                .toList();
        boolean agree = carriers.size() == 2 && checkcodeOf(carriers.get(0)).equals(checkcodeOf(carriers.get(1)));
        if (agree || !run.transcript.isWhole()) {
            return;
        }
        for (MethodMessage message : carriers) {
            if (!checkcodeOf(message)
                    .equals(checkcode.attribute(message.method()).payload())) {
                run.report.fail(
                        MALFORMED,
                        "The " + MethodRun.sender(message) + "'s AT_CHECKCODE is not the hash of the identity rounds"
                                + " in the capture: it computes the hash wrongly, or a round was changed on the way.");
            }
        }
    }

    private static Octets checkcodeOf(MethodMessage message) {
        return message.attributes().find(AttributeType.AT_CHECKCODE).orElseThrow();
    }

    private static List<MethodMessage> messages(Round round) {
        return Stream.concat(round.asked().stream(), round.answered().stream()).toList();
    }
}
