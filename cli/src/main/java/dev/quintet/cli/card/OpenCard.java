package dev.quintet.cli.card;

import dev.quintet.card.storage.CardFile;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.service.startup.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A software card with the identities that the terminal keeps beside it. Closing it frees its file. */
public record OpenCard(SoftwareCard card, PeerMemory.Store identities, Closeable file) implements Closeable {
    private static final String TERMINAL = "terminal";

    public static OpenCard of(CardProfile profile) {
        return Parsed.by(() -> load(CardMemory.inProcess(profile), () -> {})).orThrow(IllegalStateException::new);
    }

    static OpenCard of(Path path) {
        try {
            CardFile file = CardFile.open(path);
            try {
                return load(file.memory(), file::close);
            } catch (MalformedException e) {
                file.close();
                throw e;
            }
        } catch (MalformedException e) {
            throw Exit.BAD_INPUT.because(path + " is not a usable card file: " + e.problem() + ".");
        } catch (IOException e) {
            throw Exit.BAD_INPUT.because("Cannot open the card file " + Failures.reason(e) + ".");
        }
    }

    private static OpenCard load(CardMemory memory, Closeable file) throws MalformedException {
        return new OpenCard(SoftwareCard.load(memory).orThrow(), StoredIdentities.open(memory, TERMINAL), file);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
