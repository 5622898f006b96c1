package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.onlyIf;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.peer.terminal.DeviceException;
import java.util.Optional;

/**
 * One plain authentication in a method. The cases that only watch share it, and the others rely on it: since this one
 * succeeded, whatever goes wrong in theirs is due to what they changed.
 *
 * @param problem why it did not end in an accept
 */
record Baseline(Peer peer, Optional<Finding> problem) {
    static Baseline run(Peer peer, EapMethod method) {
        try {
            onlyIf(peer.open().isInMethod(), "The server does not offer " + method.title() + " to this SIM.");
            return new Baseline(peer.toProof().expectAccept(), Optional.empty());
        } catch (Finding finding) {
            return new Baseline(peer, Optional.of(finding));
        } catch (DeviceException e) {
            if (e.kind() != DeviceException.Kind.REFUSED || method == EapMethod.SIM) {
                throw e;
            }
            return new Baseline(
                    peer,
                    Optional.of(Finding.unsupported("The card cannot run " + method.title() + ". " + e.getMessage())));
        }
    }

    boolean succeeded() {
        return problem.isEmpty();
    }

    Optional<Finding> unsupported() {
        return problem.filter(finding -> finding.kind() == Finding.Kind.UNSUPPORTED);
    }
}
