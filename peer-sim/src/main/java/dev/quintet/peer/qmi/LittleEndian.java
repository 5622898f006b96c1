package dev.quintet.peer.qmi;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import java.util.stream.IntStream;

/** QMI's byte order. */
public final class LittleEndian {
    private LittleEndian() {}

    public static Octets of(long value, int size) {
        return Octets.of(
                IntStream.range(0, size).map(i -> (int) (value >>> (8 * i))).toArray());
    }

    public static long read(OctetReader reader, int size, String field) throws MalformedException {
        return of(reader.take(size, field).toNumber(), size).toNumber();
    }

    public static int u16(OctetReader reader, String field) throws MalformedException {
        return (int) read(reader, 2, field);
    }
}
