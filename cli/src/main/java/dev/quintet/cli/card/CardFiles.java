package dev.quintet.cli.card;

import dev.quintet.card.storage.CardFile;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.service.support.Failures;
import java.io.IOException;
import java.nio.file.Path;

/** Opens card files, and turns their errors into messages. */
final class CardFiles {
    /** The owner of the identities that the terminal keeps. */
    static final String TERMINAL = "terminal";

    interface Step<A, B> {
        B apply(A input) throws IOException, MalformedException;
    }

    private CardFiles() {}

    /** Opens and loads a file. On success the result must close it. */
    static <T> T read(Path path, Step<Path, CardFile> opener, Step<CardFile, T> loader) {
        try {
            CardFile file = opener.apply(path);
            try {
                return loader.apply(file);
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
}
