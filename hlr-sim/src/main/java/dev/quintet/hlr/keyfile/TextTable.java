package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text file as rows. Its separator is whichever makes a line fit a layout. */
final class TextTable {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");
    private static final int MAX_LINES_IN_ROW = 100;

    private final TextLines lines;

    TextTable(TextLines lines) {
        this.lines = lines;
    }

    Optional<Table> find(Recogniser recogniser) throws IOException {
        List<Splitter> splitters = Splitter.USUAL;
        for (String line = lines.next(); line != null && recogniser.isLooking(); line = lines.next()) {
            Matcher declared = DECLARED.matcher(line);
            if (declared.matches()) {
                splitters = List.of(new Splitter(declared.group(1).charAt(0)));
                continue;
            }
            int number = lines.number();
            for (Splitter splitter : splitters) {
                if (splitter.equals(Splitter.SPACES) && Cells.trim(line).startsWith("#")) {
                    continue;
                }
                Optional<Row> first = splitter.split(line).map(cells -> new Row(number, cells));
                Optional<Layout> layout = first.isPresent() ? recogniser.recognise(first.get()) : Optional.empty();
                if (layout.isPresent()) {
                    // A var_Out line says nothing of what separates the rows' cells.
                    boolean vendor = layout.get().format() == Format.VENDOR;
                    return Optional.of(recogniser.table(
                            layout.get(),
                            first.orElseThrow(),
                            vendor ? this::nextVendorRow : () -> next(splitter),
                            Optional.of(splitter)));
                }
            }
            recogniser.pass(new Row(number, List.of(line)));
        }
        return Optional.empty();
    }

    private @Nullable Row nextVendorRow() throws IOException {
        String line = lines.next();
        return line == null
                ? null
                : new Row(
                        lines.number(),
                        Splitter.SPACES
                                .split(line.replace(',', ' ').replace(';', ' ').replace('"', ' '))
                                .orElseThrow());
    }

    private @Nullable Row next(Splitter splitter) throws IOException {
        String text = lines.next();
        int number = lines.number();
        while (text != null) {
            Optional<List<String>> cells = splitter.split(text);
            if (cells.isPresent() || text.startsWith("#")) {
                return new Row(number, cells.orElse(List.of()));
            }
            String more = lines.next();
            if (more == null || text.length() > Limits.LINE_LENGTH || lines.number() - number > MAX_LINES_IN_ROW) {
                throw new UnreadableFile(number, FaultCause.UNREADABLE, "a quote is never closed");
            }
            text = text + "\n" + more;
        }
        return null;
    }
}
