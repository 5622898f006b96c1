package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Codings;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import java.util.Map;
import java.util.Optional;

/** Software cards for the terminal's tests, some with the habits of other makes. */
final class Cards {
    static final Imsi IMSI = new Imsi("310260000000001");
    static final Milenage KEYS = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
    static final Rand RAND = new Rand(Octets.fromHex("23553cbe9637a89d218ae64dae47bf35"));
    static final Pin NO_PIN = new Pin(Optional.empty(), false);

    private Cards() {}

    static SoftwareCard with(Map<String, String> entries) {
        CardMemory memory = CardMemory.inProcess(CardProfile.of(IMSI, KEYS, Sqn.ZERO));
        memory.write(entries);
        return SoftwareCard.load(memory).orThrow(IllegalStateException::new);
    }

    static Pin pin(String digits, boolean force) {
        return new Pin(Codings.parsePin(digits).toOptional(), force);
    }

    /** The card, with the hex of its answers rewritten. */
    static ApduChannel answering(ApduChannel card, String pattern, String replacement) {
        return command -> Octets.fromHex(card.transmit(command).hex().replaceAll(pattern, replacement));
    }
}
