package dev.quintet.peer.conformance;

import dev.quintet.core.eap.EapMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Collects the cases whose names share a first part. */
record Group(String prefix, Optional<EapMethod> method, List<Case> cases) {
    static String rfc(int number, String section) {
        return "RFC " + number + ", " + section;
    }

    /** EAP-SIM and EAP-AKA state most rules alike. EAP-AKA' inherits them (RFC 9048 section 3). */
    String section(String inSim, String inAka) {
        return method.equals(Optional.of(EapMethod.SIM)) ? rfc(4186, inSim) : rfc(4187, inAka);
    }

    /** For a rule that EAP-AKA' states anew. */
    String section(String inSim, String inAka, String inAkaPrime) {
        return method.equals(Optional.of(EapMethod.AKA_PRIME)) ? rfc(9048, inAkaPrime) : section(inSim, inAka);
    }

    String section(String inBoth) {
        return section(inBoth, inBoth);
    }

    void must(String name, String source, String rule, Consumer<Trial> script) {
        cases.add(new Case(prefix + "." + name, method, Case.Level.MUST, source, rule, script));
    }

    void should(String name, String source, String rule, Consumer<Trial> script) {
        cases.add(new Case(prefix + "." + name, method, Case.Level.SHOULD, source, rule, script));
    }
}
