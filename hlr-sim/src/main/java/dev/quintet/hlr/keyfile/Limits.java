package dev.quintet.hlr.keyfile;

/** What one import may hold. */
public final class Limits {
    public static final long FILE_SIZE = 1L << 30;
    public static final String FILE_TOO_LARGE = "The file is larger than 1 GiB. Split it.";

    static final int SUBSCRIBERS = 2_000_000;
    /** In characters. The longest lists of fixed vectors fit. */
    static final int LINE_LENGTH = 128 * 1024;

    static final int COLUMNS = 1024;
    /** How many rows, not counting empty ones and comments, may come before the header or the first subscriber. */
    static final int TITLE_ROWS = 100;
    /** A subscriber's triplets may lie anywhere in their file, so all are held until its end. */
    static final int TRIPLETS = 200_000;
    /** A workbook is held in memory, so that its keys never reach the disk. */
    static final int WORKBOOK_SIZE = 96 << 20;

    static final int WORKBOOK_TEXT = 128 << 20;
    static final int WORKBOOK_EXPANSION = 200;
    static final int WORKBOOK_PARTS = 1000;

    private Limits() {}
}
