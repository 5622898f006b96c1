package dev.quintet.peer.qmi.modem;

import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cards with the keys of TS 35.208 test set 1. */
final class Cards {
    static final Octets RAND = Octets.fromHex("23553cbe9637a89d218ae64dae47bf35");
    static final Octets AUTN = Octets.fromHex("55f328b43577b9b94a9ffac354dfafb3");

    private Cards() {}

    /** Slot n has the IMSI that ends with n, and an SQN just below the test set's. */
    static List<Slot> slots(int count) {
        Milenage keys = new Milenage(
                Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> CardProfile.of(
                        Imsi.parse("00101000000000" + n).toOptional().orElseThrow(), keys, new Sqn(0xff9bb4d0b500L)))
                .map(profile -> SoftwareCard.load(CardMemory.inProcess(profile))
                        .toOptional()
                        .orElseThrow())
                .map(card -> Slot.open(card, Optional.empty(), PeerMemory.Store.inProcess()))
                .toList();
    }
}
