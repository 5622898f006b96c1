package dev.quintet.peer.pcsc;

import dev.quintet.peer.terminal.DeviceException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.smartcardio.CardTerminal;

/** A reader as it was when it was listed. Its name is safe to print. */
public record CardReader(int index, String name, boolean hasCard) {
    public static List<CardReader> list() {
        try (PcscCalls calls = new PcscCalls()) {
            return describe(calls, calls.terminals());
        }
    }

    static List<CardReader> describe(PcscCalls calls, List<CardTerminal> terminals) {
        return IntStream.range(0, terminals.size())
                .mapToObj(i -> new CardReader(
                        i,
                        terminals.get(i).getName().replaceAll("\\p{Cc}", "?"),
                        calls.call(terminals.get(i)::isCardPresent, "The PC/SC service does not answer")))
                .toList();
    }

    /** By index, by whole name, or by a part of the name that only one reader has. */
    static CardReader choose(List<CardReader> readers, String wanted) {
        if (readers.isEmpty()) {
            throw none();
        }
        boolean byIndex = wanted.matches("[0-9]{1,2}");
        List<CardReader> found = readers.stream()
                .filter(reader -> wanted.equals(byIndex ? Integer.toString(reader.index) : reader.name))
                .toList();
        if (found.isEmpty() && !byIndex) {
            found = readers.stream()
                    .filter(reader -> reader.name.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))
                    .toList();
        }
        if (found.isEmpty()) {
            throw PcscCalls.noAnswer("There is no such reader. The readers are " + names(readers) + ".");
        }
        if (found.size() > 1) {
            throw new DeviceException(
                    DeviceException.Kind.USAGE, "--reader fits several readers: " + names(found) + ".");
        }
        return found.get(0);
    }

    public static DeviceException none() {
        return PcscCalls.noAnswer("The PC/SC service knows no reader. Plug one in, or install vsmartcard-vpcd.");
    }

    private static String names(List<CardReader> readers) {
        return readers.stream()
                .map(reader -> reader.index + " (" + reader.name + ")")
                .collect(Collectors.joining(", "));
    }
}
