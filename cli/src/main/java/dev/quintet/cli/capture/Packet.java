package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import java.time.Instant;

/**
 * The payload of a UDP datagram, or an EAPOL packet.
 *
 * @param length its size on the wire, of which {@code bytes} may be only the start
 */
record Packet(long frame, long nanos, Endpoint source, Endpoint destination, Octets bytes, int length) {
    Instant time() {
        return Instant.ofEpochSecond(0, nanos);
    }

    boolean isPartial() {
        return bytes.size() < length;
    }
}
