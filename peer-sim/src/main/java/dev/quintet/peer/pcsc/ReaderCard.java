package dev.quintet.peer.pcsc;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.core.bytes.Octets;
import java.io.Closeable;
import java.util.List;
import javax.smartcardio.Card;
import javax.smartcardio.CardException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CommandAPDU;

/** The card in a reader, for this process alone until it is closed. */
public final class ReaderCard implements ApduChannel, Closeable {
    private static final String SILENT = "The card does not answer";

    private final PcscCalls calls;
    private final Card card;

    private ReaderCard(PcscCalls calls, Card card) {
        this.calls = calls;
        this.card = card;
    }

    public static ReaderCard connect(String nameOrIndex) {
        PcscCalls calls = new PcscCalls();
        try {
            List<CardTerminal> terminals = calls.terminals();
            CardReader reader = CardReader.choose(CardReader.describe(calls, terminals), nameOrIndex);
            if (!reader.hasCard()) {
                throw PcscCalls.noAnswer("There is no card in the reader " + reader.name() + ".");
            }
            return new ReaderCard(
                    calls,
                    calls.call(
                            () -> {
                                Card card = terminals.get(reader.index()).connect("*");
                                card.beginExclusive();
                                return card;
                            },
                            "The card is still silent, or in use by another program,"));
        } catch (RuntimeException e) {
            calls.close();
            throw e;
        }
    }

    public Octets atr() {
        return Octets.copyOf(card.getATR().getBytes());
    }

    /** T=0 or T=1. */
    public String protocol() {
        return card.getProtocol();
    }

    @Override
    public Octets transmit(Octets command) {
        return Octets.copyOf(calls.call(
                () -> card.getBasicChannel()
                        .transmit(new CommandAPDU(command.toArray()))
                        .getBytes(),
                SILENT));
    }

    /** Resets the card, so that the next program does not inherit the verified PIN. */
    @Override
    public void close() {
        try (calls) {
            if (!calls.isClosed()) {
                calls.call(this::disconnect, SILENT);
            }
        }
    }

    private boolean disconnect() {
        try {
            card.disconnect(true);
            return true;
        } catch (CardException alreadyGone) {
            return false;
        }
    }
}
