package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a line or of a sheet's row, as they were written. */
record Row(int line, List<String> cells) {
    /**
     * The # that starts a comment. In a line that is not split yet, a spreadsheet may have put a quote or separators
     * before it.
     */
    private static final Pattern COMMENT_SIGN = Pattern.compile("^([\\s\",;|]*)#+");

    /** Rows in the order of their file. */
    interface Source {
        /** Null at the end. */
        @Nullable
        Row next() throws IOException;
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The indexes of the cells that hold something. */
    List<Integer> filled() {
        return IntStream.range(0, cells.size()).filter(this::has).boxed().toList();
    }

    boolean has(int index) {
        return !Cells.trim(cell(index)).isEmpty();
    }

    /** Empty for an empty row. */
    String first() {
        for (String cell : cells) {
            String text = Cells.trim(cell);
            if (!text.isEmpty()) {
                return text;
            }
        }
        return "";
    }

    /** Whether some cell has what could be a key, or most of one. */
    boolean holdsKey() {
        return cells.stream().anyMatch(Cells::holdsKey);
    }

    Row withoutCommentSign() {
        return new Row(
                line,
                cells.stream()
                        .map(cell -> COMMENT_SIGN.matcher(cell).replaceFirst("$1"))
                        .toList());
    }

    boolean isComment() {
        return first().startsWith("#")
                || (cells.size() == 1 && COMMENT_SIGN.matcher(cell(0)).lookingAt());
    }

    @Override
    public String toString() {
        return "line " + line;
    }
}
