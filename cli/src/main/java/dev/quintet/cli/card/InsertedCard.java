package dev.quintet.cli.card;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Imsi;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A card that a terminal can talk to, real or not, with all that must be closed after the run. */
public final class InsertedCard implements Closeable {
    private final ApduChannel channel;
    private final Octets atr;
    private final String protocol;
    private final PeerMemory.Store identities;
    private final Closeable holder;
    private @Nullable CardFile identityFile;

    InsertedCard(ApduChannel channel, Octets atr, String protocol, PeerMemory.Store identities, Closeable holder) {
        this.channel = channel;
        this.atr = atr;
        this.protocol = protocol;
        this.identities = identities;
        this.holder = holder;
    }

    public ApduChannel channel() {
        return channel;
    }

    Octets atr() {
        return atr;
    }

    String protocol() {
        return protocol;
    }

    /** The peer's identities: in the card's file if it has one, or else in memory. */
    public PeerMemory.Store identities() {
        return identities;
    }

    /** The peer's identities for this IMSI, in a file that several cards may share. */
    public PeerMemory.Store identitiesIn(Path path, Imsi imsi) {
        return CardFiles.read(path, CardFile::openOrCreate, file -> {
            identityFile = file;
            return StoredIdentities.open(file.memory(), CardFiles.TERMINAL + "." + imsi);
        });
    }

    @Override
    public void close() throws IOException {
        try (holder) {
            if (identityFile != null) {
                identityFile.close();
            }
        }
    }
}
