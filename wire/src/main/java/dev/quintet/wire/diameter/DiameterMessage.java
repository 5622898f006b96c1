package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** RFC 6733 section 3. */
record DiameterMessage(int flags, int command, int application, int hopByHop, int endToEnd, Avps avps) {
    static final int REQUEST = 0x80;
    static final int PROXIABLE = 0x40;
    static final int ERROR = 0x20;
    static final int RETRANSMITTED = 0x10;

    /** The version and the length. */
    static final int PREFIX_SIZE = 4;

    private static final int VERSION = 1;
    private static final int HEADER_SIZE = 20;
    private static final int MAX_SIZE = 65_536;

    static Parsed<Integer> size(Octets prefix) {
        int size = (int) prefix.slice(1, PREFIX_SIZE).toNumber();
        if (prefix.u8(0) != VERSION) {
            return Parsed.malformed("it does not speak plain Diameter (is TLS on at one end only?)");
        }
        return size < HEADER_SIZE || size > MAX_SIZE
                ? Parsed.malformed(
                        "it sent a message of " + size + " bytes, outside " + HEADER_SIZE + " to " + MAX_SIZE)
                : Parsed.ok(size);
    }

    /** The header alone of a frame whose {@link #size} is good. */
    static DiameterMessage header(Octets frame) {
        return new DiameterMessage(
                frame.u8(4),
                number(frame, 5, 8),
                number(frame, 8, 12),
                number(frame, 12, 16),
                number(frame, 16, HEADER_SIZE),
                Avps.NONE);
    }

    static Parsed<DiameterMessage> parse(Octets frame) {
        return body(frame).whole().map(avps -> header(frame).with(avps.list()));
    }

    static Avps.Reading body(Octets frame) {
        return Avps.read(frame.from(HEADER_SIZE));
    }

    boolean isRequest() {
        return has(REQUEST);
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    DiameterMessage with(List<Avp> others) {
        return new DiameterMessage(flags, command, application, hopByHop, endToEnd, new Avps(others));
    }

    DiameterMessage plus(List<Avp> more) {
        return with(Stream.concat(avps.list().stream(), more.stream()).toList());
    }

    DiameterMessage retransmitted() {
        return new DiameterMessage(flags | RETRANSMITTED, command, application, hopByHop, endToEnd, avps);
    }

    /** RFC 6733 sections 6.2 and 7.2. */
    DiameterMessage answer(Node origin, Response response) {
        boolean error = response.result().isProtocolError();
        List<Avp> all = new ArrayList<>(avps.all(AvpType.SESSION_ID));
        if (application == Swx.APPLICATION && !error) {
            all.addAll(Swx.IN_EVERY_MESSAGE);
        }
        all.add(response.result().avp());
        all.addAll(origin.asOrigin());
        // TS 29.273 section 8.2.2: MAA and SAA name the user even when they refuse.
        if ((command == Swx.MULTIMEDIA_AUTH || command == Swx.SERVER_ASSIGNMENT)
                && !error
                && !new Avps(response.avps()).has(AvpType.USER_NAME)) {
            avps.find(AvpType.USER_NAME).map(AvpType.USER_NAME::of).ifPresent(all::add);
        }
        all.addAll(response.avps());
        all.addAll(avps.all(AvpType.PROXY_INFO));
        return new DiameterMessage(
                (flags & PROXIABLE) | (error ? ERROR : 0), command, application, hopByHop, endToEnd, new Avps(all));
    }

    Octets encode() {
        Octets body = avps.encode();
        return Octets.concat(
                Octets.of(VERSION),
                Octets.ofNumber(HEADER_SIZE + body.size(), 3),
                Octets.of(flags),
                Octets.ofNumber(command, 3),
                Avp.word(application),
                Avp.word(hopByHop),
                Avp.word(endToEnd),
                body);
    }

    private static int number(Octets frame, int from, int to) {
        return (int) frame.slice(from, to).toNumber();
    }
}
