package dev.quintet.server.scenario;

import java.util.Optional;

/** What a peer did about a fault, and whether the standard allows that, if the server can tell. */
public record Reaction(String answer, Optional<Boolean> allowed, String rule) {
    boolean isViolation() {
        return allowed.equals(Optional.of(false));
    }

    public String sentence() {
        if (answer.equals(Reply.SILENCE)) {
            return "No answer came. " + rule;
        }
        return "The peer answered with " + answer
                + allowed.map(yes -> yes ? ", which the standard allows" : ", which the standard does not allow")
                        .orElse("")
                + ". " + rule;
    }
}
