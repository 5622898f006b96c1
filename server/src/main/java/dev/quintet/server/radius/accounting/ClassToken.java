package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.crypto.BlockCipher;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.radius.AcceptAttributes;
import dev.quintet.server.session.EapSession;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;

/**
 * The Class attribute of an accept, which the NAS repeats in its accounting. It is one AES block of the IMSI, four zeros
 * and four random bytes, so it needs no look-up and tells the NAS nothing.
 */
final class ClassToken implements AcceptAttributes {
    private static final String PREFIX = "quintet1:";
    private static final int IMSI_SIZE = 8;
    private static final Octets CHECK = Octets.zeros(4);

    private final BlockCipher cipher;
    private final Randomness randomness;

    ClassToken(Sealer sealer, Randomness randomness) {
        this.cipher = new BlockCipher(sealer.derive("Class"));
        this.randomness = randomness;
    }

    @Override
    public List<RadiusAttribute> of(EapSession session, RadiusPacket lastRequest) {
        Octets imsi = Bcd.encode(session.state().imsi().orElseThrow().digits()).padTo(IMSI_SIZE, 0xff);
        return List.of(RadiusAttribute.of(
                RadiusAttribute.CLASS,
                PREFIX
                        + cipher.encrypt(Octets.concat(imsi, CHECK, randomness.next(4)))
                                .hex()));
    }

    /** A proxy may have added Class attributes of its own. */
    Optional<Imsi> imsiIn(RadiusPacket accounting) {
        return accounting.all(RadiusAttribute.CLASS).stream()
                .map(attribute -> attribute.value().latin1())
                .filter(text -> text.startsWith(PREFIX))
                .flatMap(text -> Octets.parseHex(text.substring(PREFIX.length()), Aes.BLOCK).toOptional().stream())
                .map(cipher::decrypt)
                .filter(block -> block.from(IMSI_SIZE).startsWith(CHECK))
                .flatMap(block -> Imsi.parse(Bcd.decode(block.slice(0, IMSI_SIZE))).toOptional().stream())
                .findFirst();
    }
}
