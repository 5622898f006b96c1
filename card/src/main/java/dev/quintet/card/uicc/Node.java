package dev.quintet.card.uicc;

import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Optional;

/** A file on the card (TS 102 221 section 8). */
sealed interface Node {
    int id();

    /** Who may read a file. */
    enum Access {
        ALWAYS,
        PIN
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
    record Elementary(int id, Access read, int recordSize, Octets content) implements Node {
        boolean hasRecords() {
            return recordSize > 0;
        }

        List<Octets> records() {
            return content.split(recordSize);
        }
    }
}
