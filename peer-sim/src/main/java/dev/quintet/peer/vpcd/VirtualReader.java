package dev.quintet.peer.vpcd;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import jdk.net.ExtendedSocketOptions;

/** Frames are a 16-bit length and a body. A body of one byte is a control, and any other is an APDU. */
public final class VirtualReader {
    public static final int DEFAULT_PORT = 35963;

    private static final int GET_ATR = 4;

    private VirtualReader() {}

    /** Plays the card until the reader closes the connection. */
    public static void serve(Socket reader, SoftwareCard card) throws IOException {
        serve(reader, SoftwareCard.ATR, card, card::reset);
    }

    public static void serve(Socket reader, Octets atr, ApduChannel card, Runnable reset) throws IOException {
        reader.setTcpNoDelay(true);
        DataInputStream in = new DataInputStream(new BufferedInputStream(reader.getInputStream()));
        reset.run();
        try {
            while (true) {
                byte[] body = new byte[in.readUnsignedShort()];
                acknowledgeNow(reader);
                in.readFully(body);
                if (body.length != 1) {
                    send(reader, card.transmit(Octets.copyOf(body)));
                } else if (body[0] == GET_ATR) {
                    send(reader, atr);
                } else {
                    reset.run();
                }
            }
        } catch (EOFException closed) {
            reset.run();
        }
    }

    /** vpcd holds the body back until its length is acknowledged, which would otherwise take 40 ms. */
    private static void acknowledgeNow(Socket reader) throws IOException {
        if (reader.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK)) {
            reader.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
        }
    }

    private static void send(Socket reader, Octets body) throws IOException {
        reader.getOutputStream()
                .write(Octets.concat(Octets.ofNumber(body.size(), 2), body).toArray());
    }
}
