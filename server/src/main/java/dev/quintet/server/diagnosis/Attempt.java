package dev.quintet.server.diagnosis;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.service.probe.Family;

/**
 * A probe that was answered.
 *
 * @param index the reading's place among those of the method's family
 * @param rand in hex; empty in EAP-SIM
 * @param auts in hex; empty unless that is the answer
 */
record Attempt(EapMethod method, int index, Answer answer, String rand, String auts) {
    Family family() {
        return Family.of(method);
    }
}
