package dev.quintet.service.probe;

import dev.quintet.core.eap.EapMethod;

/** Which of a card's functions a probe runs: EAP-AKA and EAP-AKA' share theirs. */
public enum Family {
    AKA,
    SIM;

    public static Family of(EapMethod method) {
        return method == EapMethod.SIM ? SIM : AKA;
    }
}
