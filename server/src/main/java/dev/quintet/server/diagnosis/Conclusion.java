package dev.quintet.server.diagnosis;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.Reading;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a diagnosis came to.
 *
 * @param finding null if it broke off
 * @param reading the one that the card has proved to have
 * @param cardSqn null unless the card gave a valid AUTS
 */
record Conclusion(
        @Nullable String finding,
        String explanation,
        @Nullable Reading reading,
        @Nullable String cardSqn,
        boolean fixed) {
    private static final String WRONG_KEY = "wrong-key";

    static Conclusion brokenOff(String why) {
        return new Conclusion(null, why, null, null, false);
    }

    /** For a diagnosis that has all its answers, and no AUTS among them. */
    static Conclusion ofAnswers(Diagnosis diagnosis) {
        Attempt last = diagnosis.last().orElseThrow();
        return last.answer() == Answer.PROOF ? found(diagnosis.readingOf(last), null) : ofRefusals(diagnosis, last);
    }

    static String needs3gKey(Diagnosis diagnosis, EapMethod method) {
        return "The phone runs " + method.title() + ", and " + diagnosis.imsi()
                + " has a 2G key alone. Store its 3G keys, or let the phone run EAP-SIM.";
    }

    /** Whether there is anything to store. */
    boolean fixable() {
        return reading != null && !fixed && (cardSqn != null || !Reading.KEYS_MATCH.equals(finding));
    }

    Conclusion asFixed() {
        return new Conclusion(finding, explanation, reading, cardSqn, true);
    }

    /** For a diagnosis whose last answer is an AUTS, which the HLR has checked. */
    static Conclusion ofAuts(Diagnosis diagnosis, Reading.Match match) {
        Attempt last = diagnosis.last().orElseThrow();
        Reading matching = match.reading();
        if (matching != null) {
            return found(matching, match.sqn());
        }
        // A card that has refused other probes checks the MAC first (TS 33.102 section 6.3.3), so it liked this one.
        if (hasAnswer(diagnosis.attemptsOf(Family.AKA), Answer.AUTHENTICATION_REJECT)) {
            return unproven(
                    diagnosis.readingOf(last),
                    " The MAC-S of its AUTS is wrong, so it cannot resynchronise: check the card's f1* and f5*.");
        }
        return wrongKey("The card answered with an AUTS that fits no reading of the stored keys. Either it checks SQN"
                + " before the MAC, and has other keys; or it has "
                + diagnosis.readingOf(last).description()
                + ", and its f1* or f5* is not the HLR's.");
    }

    private static Conclusion ofRefusals(Diagnosis diagnosis, Attempt last) {
        List<Attempt> attempts = diagnosis.attemptsOf(last.family());
        Optional<Attempt> rightKc = attempts.stream()
                .filter(attempt -> attempt.family() == Family.SIM && attempt.answer() == Answer.WRONG_PROOF)
                .findFirst();
        if (rightKc.isPresent() && hasAnswer(attempts, Answer.CLIENT_ERROR)) {
            return unproven(
                    diagnosis.readingOf(rightKc.get()),
                    " It accepted that challenge, but its SRES is not the HLR's: check how each derives SRES from RES.");
        }
        // That probe's AT_MAC is wrong on purpose, which a peer sees only after its card has accepted AUTN.
        if (diagnosis.readingOf(last).exposesKey()
                && last.family() == Family.AKA
                && last.answer() == Answer.CLIENT_ERROR
                && last.index() > 0
                && attempts.subList(0, last.index()).stream()
                        .allMatch(attempt -> attempt.answer() == Answer.AUTHENTICATION_REJECT)) {
            return unproven(diagnosis.readingOf(last), "");
        }
        if (last.family() == Family.AKA && !diagnosis.has3gKey()) {
            return brokenOff(needs3gKey(diagnosis, last.method()));
        }
        return wrongKey("The card accepts none of " + attempts.size()
                + " readings of the stored keys. Get K and OP or OPc from the card's supplier again, and ask for its algorithm."
                + otherCauses(attempts, last.method())
                + (diagnosis.readings().xorLeftOut()
                        ? " The test algorithm xor was not tried, because its probe gives a part of K away. For a test USIM, add --xor."
                        : ""));
    }

    private static String otherCauses(List<Attempt> attempts, EapMethod method) {
        if (method == EapMethod.SIM) {
            return " A phone also refuses every probe if it derives its keys from another identity.";
        }
        if (hasAnswer(attempts, Answer.CLIENT_ERROR)) {
            return " The phone sent Client-Error, which is not how it should refuse AUTN, so it may have another complaint: see its log.";
        }
        return " A phone also refuses every probe if its card does not allow the stored AMF"
                + (method == EapMethod.AKA_PRIME ? ", or if it expects another network name." : ".");
    }

    private static boolean hasAnswer(List<Attempt> attempts, Answer answer) {
        return attempts.stream().anyMatch(attempt -> attempt.answer() == answer);
    }

    private static Conclusion found(Reading reading, @Nullable String cardSqn) {
        return new Conclusion(reading.finding(), reading.explanation(), reading, cardSqn, false);
    }

    /** Anyone who knows the IMSI could have given these answers, so they must not change the stored keys. */
    private static Conclusion unproven(Reading reading, String remark) {
        String caveat = Reading.KEYS_MATCH.equals(reading.finding())
                ? ""
                : " No valid AUTS, RES or AT_MAC proves this, so nothing will be stored: use 'quintet subscribers update' if you agree.";
        return new Conclusion(reading.finding(), reading.explanation() + remark + caveat, null, null, false);
    }

    private static Conclusion wrongKey(String explanation) {
        return new Conclusion(WRONG_KEY, explanation, null, null, false);
    }
}
