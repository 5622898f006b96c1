package dev.quintet.cli.card;

import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.peer.PeerMemory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A software card with the identities that the terminal keeps beside it. Closing it frees its file. */
public record OpenCard(SoftwareCard card, PeerMemory.Store identities, Closeable file) implements Closeable {
    public static OpenCard of(CardProfile profile) {
        return Parsed.by(() -> load(CardMemory.inProcess(profile), () -> {})).orThrow(IllegalStateException::new);
    }

    public static OpenCard of(Path path) {
        return CardFiles.read(path, CardFile::open, file -> load(file.memory(), file::close));
    }

    private static OpenCard load(CardMemory memory, Closeable file) throws MalformedException {
        return new OpenCard(
                SoftwareCard.load(memory).orThrow(), StoredIdentities.open(memory, CardFiles.TERMINAL), file);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
