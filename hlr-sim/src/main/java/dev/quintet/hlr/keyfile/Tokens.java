package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words, strings and signs of relaxed JSON or of SQL, without the comments. */
final class Tokens {
    enum Kind {
        WORD,
        STRING,
        /** In SQL, a name in double quotes or backticks. */
        NAME,
        SIGN,
        /** A string that is never closed. */
        BROKEN,
        END
    }

    record Token(Kind kind, String text, int line) {
        boolean is(char sign) {
            return kind == Kind.SIGN && text.charAt(0) == sign;
        }

        boolean is(String word) {
            return kind == Kind.WORD && text.equalsIgnoreCase(word);
        }

        boolean isEnd() {
            return kind == Kind.END;
        }

        @Override
        public String toString() {
            return kind + " in line " + line;
        }
    }

    private static final Pattern CONDITION = Pattern.compile("(if|ifn?def)\\b.*|include\\s*[\"<].*");

    private final Text text;
    private final boolean sql;
    private @Nullable Token ahead;

    private Tokens(Text text, boolean sql) {
        this.text = text;
        this.sql = sql;
    }

    static Tokens json(Text text) {
        return new Tokens(text, false);
    }

    static Tokens sql(Text text) {
        return new Tokens(text, true);
    }

    Token peek() throws IOException {
        while (ahead == null) {
            text.renew();
            ahead = read();
        }
        return ahead;
    }

    Token next() throws IOException {
        Token token = peek();
        ahead = null;
        return token;
    }

    boolean skip(char sign) throws IOException {
        return peek().is(sign) && next().is(sign);
    }

    boolean skip(String word) throws IOException {
        return peek().is(word) && next().is(word);
    }

    /** Null for a space or a comment. */
    private @Nullable Token read() throws IOException {
        int line = text.line();
        int c = text.next();
        if (c == Text.END) {
            return new Token(Kind.END, "", line);
        }
        if (Cells.isSpace((char) c) || skipComment(c, line)) {
            return null;
        }
        if (c == '"' || c == '\'' || c == '`') {
            return quoted((char) c, line);
        }
        if (!isInWord(c) && c != '-') {
            return new Token(Kind.SIGN, Character.toString(c), line);
        }
        StringBuilder word = new StringBuilder().append((char) c);
        while (isInWord(text.peek())) {
            word.append((char) text.next());
        }
        return new Token(Kind.WORD, word.toString(), line);
    }

    private static boolean isInWord(int c) {
        return c != Text.END && (Character.isLetterOrDigit(c) || c == '_' || c == '$' || c == '.');
    }

    private boolean skipComment(int first, int line) throws IOException {
        if (first == '/' && text.skip('*')) {
            for (int c = text.next(); c != '*' || !text.skip('/'); c = text.next()) {
                if (c == Text.END) {
                    throw new UnreadableFile(line, FaultCause.UNREADABLE, "a comment is never closed");
                }
            }
            return true;
        }
        if (first != '#' && !(sql ? first == '-' && text.skip('-') : first == '/' && text.skip('/'))) {
            return false;
        }
        StringBuilder comment = new StringBuilder();
        while (text.peek() != '\n' && text.peek() != Text.END) {
            comment.append((char) text.next());
        }
        // Amarisoft's files go through a preprocessor.
        if (first == '#' && !sql && CONDITION.matcher(comment).matches()) {
            throw new UnreadableFile(line, FaultCause.NEEDS_RUNNING, "#if or #include decides which lines count");
        }
        return true;
    }

    private Token quoted(char quote, int line) throws IOException {
        StringBuilder content = new StringBuilder();
        for (int c = text.next(); c != quote || (sql && text.skip(quote)); c = text.next()) {
            if (c == Text.END || (c == '\n' && !sql)) {
                return new Token(Kind.BROKEN, "", line);
            }
            content.append(c == '\\' ? escaped() : Character.toString(c));
        }
        return new Token(sql && quote != '\'' ? Kind.NAME : Kind.STRING, content.toString(), line);
    }

    private String escaped() throws IOException {
        int c = text.next();
        if (c == 'u' && !sql) {
            StringBuilder hex = new StringBuilder();
            while (hex.length() < 4 && HexFormat.isHexDigit(text.peek())) {
                hex.append((char) text.next());
            }
            return hex.length() == 4 ? Character.toString((char) HexFormat.fromHexDigits(hex)) : "u" + hex;
        }
        return switch (c) {
            case Text.END -> "";
            case 'n', 'r', 't' -> " ";
            // PostgreSQL's bytea literals begin with a backslash and x.
            case 'x' -> "0x";
            default -> Character.toString(c);
        };
    }
}
