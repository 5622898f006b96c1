package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import java.util.List;

/** The server's state machine, under forged responses and failing errands. */
final class ServerTarget implements Target {
    @Override
    public List<Octets> seeds() {
        return Wiretap.seeds(Wiretap.Direction.TO_SERVER);
    }

    @Override
    public void check(Octets input) {
        Wiretap.check(Wiretap.Direction.TO_SERVER, input);
    }
}
