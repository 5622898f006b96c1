package dev.quintet.server.eap;

import dev.quintet.core.eap.EapMethod;
import java.util.Optional;

/** What to tell the user when an AKA or AKA' challenge fails. Each sentence names only the causes that are possible. */
final class AkaAdvice {
    /** What SEND_EAP_PACKET holds. */
    private static final int QMI_PACKET_SIZE = 256;

    private AkaAdvice() {}

    /** A card checks the MAC before the SQN (TS 33.102 section 6.3.3), so one that has resynchronised has the right keys. */
    static String rejected(boolean resynchronised, MethodContext context, MethodOptions options) {
        String card = resynchronised
                ? "The peer refused the challenge after its card had resynchronised, so K and OP/OPc are right."
                : "The card refused the network's AUTN. Check that the card and the HLR have the same K and OP/OPc, and an AMF that the card allows: 'quintet diagnose "
                        + context.subscriber() + "' tests the keys through the phone.";
        String refuses = resynchronised ? "refuses" : "refuses too";
        if (context.method() == EapMethod.AKA_PRIME) {
            return card + " A peer that expects another network name than \""
                    + options.networkName().printable() + "\" " + refuses
                    + ", as does one that requires forward secrecy and is offered none of its groups.";
        }
        if (!options.bidsForAkaPrime(context.proposed())) {
            return card;
        }
        return card + " A peer that could run EAP-AKA' " + refuses + ", because of AT_BIDDING"
                + (context.proposed().size() == 1 ? " under quintet.eap.strict-bidding." : ".");
    }

    static String wrongRes(int size, int expectedSize, boolean keysAreRight) {
        if (size != expectedSize) {
            return "The peer's RES has " + size + " bytes, and the HLR's has " + expectedSize
                    + " bytes. Set the same RES length on both sides.";
        }
        return keysAreRight
                ? "The peer's CK and IK are right, but its RES is not the HLR's, although it has the same length. Check the card's f2, such as Milenage's c2 and r2, and how the peer copies RES into AT_RES."
                : "The peer's RES is not the HLR's, although it has the same length. Check K, OP/OPc and the algorithm.";
    }

    static String wrongMac(boolean resIsRight, Optional<KeySearch.Match> used, EapMethod method) {
        return resIsRight
                ? "The peer's RES is right but its AT_MAC is wrong: it "
                        + used.map(KeySearch.Match::clause)
                                .orElse("computes it wrongly, or derived its keys from " + otherInput(method)
                                        + " that this conversation does not show")
                        + "."
                : "The peer's AT_MAC and RES are both wrong. Check K, OP/OPc and the algorithm.";
    }

    static String clientError(EapMethod method) {
        return "If it could not verify the challenge's AT_MAC, it derives its keys from " + otherInput(method) + ".";
    }

    static Optional<String> unanswered(int challengeSize) {
        return challengeSize > QMI_PACKET_SIZE
                ? Optional.of("The challenge has " + challengeSize + " bytes, and a QMI modem takes " + QMI_PACKET_SIZE
                        + ": a shorter realm or network name, or quintet.reauth.enabled=false, makes it smaller.")
                : Optional.empty();
    }

    private static String otherInput(EapMethod method) {
        return method == EapMethod.AKA_PRIME ? "another identity or network name" : "another identity";
    }
}
