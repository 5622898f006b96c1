package dev.quintet.hlr.keyfile;

import java.util.Locale;

/** Why a file is refused. API clients should test this id, and not the message. */
public enum FaultCause {
    MISSING_VALUE,
    INVALID_VALUE,
    SPREADSHEET_NUMBER(Remedy.AS_TEXT),
    SHORT_IMSI(Remedy.AS_TEXT + ". If it is right, give --short-imsis"),
    ROUNDED_KEY(Remedy.AS_TEXT + ". If it is right, put ' in front"),
    NO_OPERATOR_KEY("If the cards share an OP, give it with --op. If a column holds OP or OPc, name it with --columns"),
    KEYS_DISAGREE("Remove the wrong one"),
    ENCRYPTED("Give --transport-key"),
    UNKNOWN_SQN_BASE("Give --sqn-base 10 or --sqn-base 16"),
    UNKNOWN_COLUMNS(Remedy.COLUMNS),
    NO_KEY_COLUMN("Quintet's own export has keys only with --with-keys. If the keys have other headings: "
            + Remedy.COLUMNS.toLowerCase(Locale.ROOT)),
    UNKNOWN_FIELDS(
            "Call the fields imsi, k, and opc or op, or make a table of the file and name its columns with --columns"),
    REPEATED_COLUMN("Remove one of the two"),
    WRONG_WIDTH,
    WRONG_FORMAT,
    NEEDS_RUNNING("Nothing in a file is run: write the values out, or export them from the core"),
    DUPLICATE_IMSI,
    OTHER_KEYS,
    UNREADABLE,
    INCOMPLETE,
    TOO_LARGE,
    NO_SUBSCRIBERS;

    private static final class Remedy {
        static final String AS_TEXT = "Take the original file, or open it with this column as text";
        static final String COLUMNS = "Name the columns with --columns, such as --columns imsi,-,k,opc";
    }

    private final String remedy;

    FaultCause() {
        this("");
    }

    FaultCause(String remedy) {
        this.remedy = remedy;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The sentence, and then what to do about it on the command line. */
    String withRemedy(String sentence) {
        return remedy.isEmpty() ? sentence : sentence + " " + remedy + ".";
    }
}
