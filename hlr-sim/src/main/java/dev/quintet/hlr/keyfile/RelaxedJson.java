package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * JSON, and the looser forms of mongosh, its scripts and Amarisoft: bare names, single quotes, comments, trailing commas, hex
 * numbers and calls such as {@code Long('97')}. Jackson reads neither of the last two, nor the statements around an object.
 */
final class RelaxedJson {
    private static final Set<String> NUMBER_CALLS =
            Set.of("Long", "NumberLong", "NumberInt", "Int32", "Double", "Long.fromNumber", "Long.fromString");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9][0-9.]*|0[xX]\\p{XDigit}+|\\p{XDigit}{12,}");

    private final Tokens tokens;
    private final Document document;

    RelaxedJson(Tokens tokens, Document document) {
        this.tokens = tokens;
        this.document = document;
    }

    /** Whatever stands between the objects and lists, such as {@code db.subscribers.insertOne(}, is passed over. */
    void read() throws IOException {
        String name = "";
        for (Tokens.Token token = tokens.peek(); !token.isEnd(); token = tokens.peek()) {
            if (token.is('{') || token.is('[')) {
                value(name);
                name = "";
                continue;
            }
            tokens.next();
            if (token.is('}')
                    || token.is(']')
                    || (Cells.holdsKey(token.text()) && token.text().length() >= 32)) {
                throw broken(token);
            }
            int dot = token.text().lastIndexOf('.');
            if (dot > 0
                    && tokens.peek().is('=')
                    && Headings.mayMatter(token.text().substring(dot + 1))) {
                throw new UnreadableFile(
                        token.line(), FaultCause.NEEDS_RUNNING, "changes a field of an earlier object");
            }
            if (token.is("Type") && tokens.peek().text().equals("it")) {
                throw new UnreadableFile(
                        token.line(),
                        FaultCause.INCOMPLETE,
                        "mongosh has shown only the first subscribers. Use find().toArray(), or mongoexport");
            }
            name = token.is(':') ? name : token.kind() == Tokens.Kind.SIGN ? "" : token.text();
        }
        document.finish();
    }

    private void value(String name) throws IOException {
        Tokens.Token first = tokens.next();
        if (first.is('{') || first.is('[')) {
            document.open(name, first.is('['), first.line());
            members(first.is('['));
            document.close();
            return;
        }
        String cell = scalar(first);
        document.value(name, skipToSeparator() ? Records.EXPRESSION : cell, first.line());
    }

    private void members(boolean list) throws IOException {
        char close = list ? ']' : '}';
        while (!tokens.skip(close)) {
            value(list ? "" : name());
            if (!tokens.skip(',') && !tokens.peek().is(close)) {
                throw broken(tokens.peek());
            }
        }
    }

    private String name() throws IOException {
        Tokens.Token name = tokens.next();
        if ((name.kind() != Tokens.Kind.WORD && name.kind() != Tokens.Kind.STRING) || !tokens.skip(':')) {
            throw broken(name);
        }
        return name.text();
    }

    private String scalar(Tokens.Token first) throws IOException {
        String text = first.text();
        if (first.kind() == Tokens.Kind.STRING) {
            return Records.text(text);
        }
        if (first.kind() != Tokens.Kind.WORD
                || (Cells.holdsKey(text) && !NUMBER.matcher(text).matches())) {
            throw broken(first);
        }
        if (NUMBER_CALLS.contains(text) && tokens.skip('(')) {
            String number = tokens.next().text();
            boolean alone = tokens.skip(')');
            if (!alone) {
                skipBrackets(1);
            }
            return alone && NUMBER.matcher(number).matches() ? number : Records.EXPRESSION;
        }
        if (first.is("null") || first.is("undefined")) {
            return "";
        }
        return first.is("true") || first.is("false") || NUMBER.matcher(text).matches() ? text : Records.EXPRESSION;
    }

    /** Skips to the end of a value. Returns whether there was more of it, as in a call or a sum. */
    private boolean skipToSeparator() throws IOException {
        boolean skipped = false;
        for (Tokens.Token token = tokens.peek();
                !token.is(',') && !token.is('}') && !token.is(']');
                token = tokens.peek()) {
            tokens.next();
            if (token.isEnd() || token.is(':') || token.is(';') || token.kind() == Tokens.Kind.BROKEN) {
                throw broken(token);
            }
            skipBrackets(opens(token) ? 1 : 0);
            skipped = true;
        }
        return skipped;
    }

    private void skipBrackets(int depth) throws IOException {
        for (long left = depth; left > 0; ) {
            Tokens.Token token = tokens.next();
            if (token.isEnd() || (Cells.holdsKey(token.text()) && left > 1)) {
                throw broken(token);
            }
            left += opens(token) ? 1 : token.is(')') || token.is(']') || token.is('}') ? -1 : 0;
        }
    }

    private static boolean opens(Tokens.Token token) {
        return token.is('(') || token.is('[') || token.is('{');
    }

    private static UnreadableFile broken(Tokens.Token where) {
        return new UnreadableFile(
                where.line(),
                FaultCause.UNREADABLE,
                "the JSON is broken or cut short, or is code that would have to be run");
    }
}
