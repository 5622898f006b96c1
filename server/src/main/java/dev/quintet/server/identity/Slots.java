package dev.quintet.server.identity;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import java.util.List;

/**
 * Where a subscriber's entry goes in a table of fixed size. A range of {@code count} consecutive IMSIs shares no slot under
 * one method, nor a third of that under all three.
 */
record Slots(int count) {
    private static final List<EapMethod> METHODS = List.of(EapMethod.values());

    int of(Imsi imsi, EapMethod method) {
        return (int)
                ((Long.parseLong(imsi.digits()) + METHODS.indexOf(method) * (long) (count / METHODS.size())) % count);
    }
}
