package dev.quintet.card.apdu;

import dev.quintet.core.bytes.Octets;

/** The way to a card: a command APDU in, a response APDU out. */
public interface ApduChannel {
    Octets transmit(Octets command);
}
