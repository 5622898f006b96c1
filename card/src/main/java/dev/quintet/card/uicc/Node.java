package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Status;
import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A file on the card (TS 102 221 section 8). */
sealed interface Node {
    int id();

    /** Who may read or update a file, with the condition's codings in TS 102 221 section 9.2 and TS 51.011 section 9.3. */
    enum Access {
        ALWAYS("9000", 0x0),
        PIN("a406 830101 950108", 0x1),
        ADM("a406 83010a 950108", 0xa),
        NEVER("9700", 0xf);

        final String rule;
        final int level;

        Access(String rule, int level) {
            this.rule = rule;
            this.level = level;
        }
    }

    /** Takes a file's whole new content. */
    interface Updater {
        void update(Octets content) throws Rejected;
    }

    /** The MF or a DF; with an AID, an application's ADF. */
    record Directory(int id, Octets aid, List<Node> children) implements Node {
        /** The identifier that stands for the current application. */
        static final int CURRENT_ADF = 0x7fff;

        Optional<Node> child(int childId) {
            return children.stream().filter(child -> child.id() == childId).findFirst();
        }
    }

    /** An EF. It is transparent if {@code recordSize} is 0, and linear fixed otherwise. */
    record Elementary(int id, Access read, Access update, int recordSize, Supplier<Octets> source, Updater updater)
            implements Node {
        private static final Updater READ_ONLY = content -> {
            throw new Rejected(Status.ACCESS_DENIED);
        };

        static Elementary fixed(int id, Access read, int recordSize, Octets content) {
            return new Elementary(id, read, Access.NEVER, recordSize, () -> content, READ_ONLY);
        }

        /** A file behind the PIN that only the card itself changes. */
        static Elementary view(int id, Supplier<Octets> source) {
            return live(id, Access.NEVER, source, READ_ONLY);
        }

        static Elementary live(int id, Access update, Supplier<Octets> source, Updater updater) {
            return new Elementary(id, Access.PIN, update, 0, source, updater);
        }

        Octets content() {
            return source.get();
        }

        boolean hasRecords() {
            return recordSize > 0;
        }

        List<Octets> records() {
            return content().split(recordSize);
        }
    }
}
