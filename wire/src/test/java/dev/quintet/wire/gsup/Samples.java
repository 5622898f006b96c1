package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import dev.quintet.wire.net.TestSocket;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Messages for the tests. */
final class Samples {
    static final Imsi IMSI = new Imsi("001010000000001");
    static final GsupMessage.AuthInfoRequest REQUEST =
            new GsupMessage.AuthInfoRequest(IMSI, 1, false, Optional.empty());
    static final GsupMessage.AuthInfoRequest RESYNC = new GsupMessage.AuthInfoRequest(
            IMSI, 5, true, Optional.of(new Resync(new Rand(filled(16, 1)), new Auts(filled(14, 2)))));

    private Samples() {}

    /** {@code mark} tells one result from another. */
    static GsupMessage.AuthInfoResult result(Imsi imsi, int mark) {
        Rand rand = new Rand(filled(16, mark));
        AkaKeys.Plain keys = new AkaKeys.Plain(new Secret(filled(16, 3)), new Secret(filled(16, 4)));
        Quintet quintet = new Quintet(rand, new Autn(filled(16, 5)), new Secret(filled(8, 6)), keys);
        Triplet triplet = new Triplet(rand, new Secret(filled(4, 7)), new Secret(filled(8, 8)));
        return new GsupMessage.AuthInfoResult(
                imsi,
                List.of(
                        new GsupMessage.Tuple(Optional.of(triplet), Optional.of(quintet)),
                        new GsupMessage.Tuple(Optional.of(triplet), Optional.empty()),
                        new GsupMessage.Tuple(Optional.empty(), Optional.of(quintet))));
    }

    static Octets frame(GsupMessage message) {
        return IpaFrame.of(message).encode();
    }

    static Octets readFrame(TestSocket socket) throws IOException {
        Octets header = socket.read(IpaFrame.HEADER_SIZE);
        return Octets.concat(header, socket.read(header.u16(0)));
    }

    private static Octets filled(int size, int value) {
        return Octets.EMPTY.padTo(size, value);
    }
}
