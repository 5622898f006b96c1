package dev.quintet.card.apdu;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;

/** Response data and the status word. */
public record ResponseApdu(Octets data, int sw) {
    public static final int OK = 0x9000;

    public static ResponseApdu of(int sw) {
        return new ResponseApdu(Octets.EMPTY, sw);
    }

    public static Parsed<ResponseApdu> parse(Octets bytes) {
        int end = bytes.size() - 2;
        return end < 0
                ? Parsed.malformed("the response has no status word")
                : Parsed.ok(new ResponseApdu(bytes.slice(0, end), bytes.u16(end)));
    }

    public int sw1() {
        return sw >> 8;
    }

    public int sw2() {
        return sw & 0xff;
    }

    public boolean isOk() {
        return sw == OK;
    }

    public Octets encode() {
        return Octets.concat(data, Octets.ofNumber(sw, 2));
    }
}
