package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a line or of a sheet's row, as they were written. */
record Row(int line, List<String> cells) {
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

    boolean isComment() {
        return first().startsWith("#");
    }

    @Override
    public String toString() {
        return "line " + line;
    }
}
