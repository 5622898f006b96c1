package dev.quintet.hlr.auc;

/** What the HLR assumes of its cards: the length of IND, and how far ahead a SEQ may be (TS 33.102 Annex C). */
public record SqnRules(int indBits, long delta) {
    /** How many numbers share one SEQ. */
    long width() {
        return 1L << indBits;
    }
}
