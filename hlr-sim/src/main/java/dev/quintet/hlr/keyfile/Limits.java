package dev.quintet.hlr.keyfile;

/** The size limits of one import. */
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
    /** Later commands may change a subscriber, so all are held until the file's end. */
    static final int COMMAND_SUBSCRIBERS = 200_000;

    /** The depth of objects and lists in a document, and of brackets in SQL. */
    static final int NESTING = 32;

    /** The size of one word or string in a document or in SQL, and of all kept values of one subscriber. */
    static final int VALUE_SIZE = 1 << 20;

    static final String VALUE_TOO_LARGE = "A value or an entry in the file is larger than 1 MiB.";

    /** The number of tables in an SQL file or a database, and of anchors in a YAML file. */
    static final int TABLES = 1000;

    /** A database is held in memory, as a workbook is. */
    static final int DATABASE_SIZE = 96 << 20;

    /** A workbook is held in memory, so that its keys never reach the disk. */
    static final int WORKBOOK_SIZE = 96 << 20;

    static final int WORKBOOK_TEXT = 128 << 20;
    static final int WORKBOOK_EXPANSION = 200;
    static final int WORKBOOK_PARTS = 1000;

    private Limits() {}
}
