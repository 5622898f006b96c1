package dev.quintet.server.diagnosis;

import java.util.Locale;

/** What a peer made of a probe. */
public enum Answer {
    AUTS("The card answered with AUTS."),
    /** RES, or EAP-SIM's AT_MAC, is right. A card without an SQN check answers so. */
    PROOF("The card accepted it."),
    /** The peer took the challenge, but its own proof is wrong. */
    WRONG_PROOF("The peer took the challenge, but its proof was wrong."),
    AUTHENTICATION_REJECT("The card refused it."),
    CLIENT_ERROR("The peer refused it with Client-Error.");

    final String sentence;

    Answer(String sentence) {
        this.sentence = sentence;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean endsDiagnosis() {
        return this == AUTS || this == PROOF;
    }
}
