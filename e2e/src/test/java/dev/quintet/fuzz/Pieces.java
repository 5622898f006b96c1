package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Many messages in one input. They are parted by a mark, not by lengths, so that a mutation can resize one. */
public final class Pieces {
    private static final String MARK = "\u00f5|\u00f5";

    private Pieces() {}

    public static Octets join(List<Octets> pieces) {
        return Octets.fromLatin1(pieces.stream().map(Octets::latin1).collect(Collectors.joining(MARK)));
    }

    public static List<Octets> split(Octets input) {
        String text = input.latin1();
        List<Octets> pieces = new ArrayList<>();
        int start = 0;
        for (int mark = text.indexOf(MARK); mark >= 0; mark = text.indexOf(MARK, start)) {
            pieces.add(input.slice(start, mark));
            start = mark + MARK.length();
        }
        pieces.add(input.from(start));
        return pieces;
    }
}
