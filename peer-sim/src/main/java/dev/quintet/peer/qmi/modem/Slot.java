package dev.quintet.peer.qmi.modem;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.SimCard;
import dev.quintet.peer.terminal.SimTerminal;
import java.util.Optional;
import java.util.function.Supplier;

/** A card in the modem, with its pseudonyms and re-authentication contexts. Clients lock the slot to use either. */
public record Slot(SimCard card, Imsi imsi, String realm, PeerMemory.Store identities) {
    /** Opens the USIM, which the modem then reaches by APDUs only. */
    public static Slot open(ApduChannel card, Optional<Secret> pin, PeerMemory.Store identities) {
        SimTerminal usim = SimTerminal.open(card, Dialect.UICC, pin);
        return new Slot(usim, usim.imsi(), usim.realm(), identities);
    }

    synchronized <T> T exclusively(Supplier<T> work) {
        return work.get();
    }
}
