package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Instant;
import java.util.Optional;

/**
 * One packet of a hop.
 *
 * @param frame its number in the file, from 1 as in Wireshark; no two messages share one
 * @param fromPeer whether it travels from the peer's side towards the server
 * @param retransmissions how often it was sent again
 * @param bytes the RADIUS or EAPOL packet, as far as it was captured
 * @param truncated whether the snap length cut it; then {@code radius} and {@code complaint} are empty
 * @param eap the EAP packet, if there is one and all of it was captured; it may not parse
 * @param radius empty for EAPOL, and for a packet that is malformed or truncated
 * @param complaint why the RADIUS or EAPOL packet is malformed
 * @param request for a RADIUS reply, the request that it answers, if that was captured whole
 */
public record CapturedMessage(
        long frame,
        Instant time,
        boolean fromPeer,
        int retransmissions,
        Octets bytes,
        boolean truncated,
        Optional<Octets> eap,
        Optional<RadiusPacket> radius,
        Optional<String> complaint,
        Optional<RadiusPacket> request) {
    /** For a message of a RADIUS hop: the packet, or else one made of the attributes that can be read. */
    public RadiusPacket readableRadius() {
        return radius.orElseGet(() -> RadiusOutline.of(bytes).readablePart());
    }

    /** For a message of an EAPOL hop. */
    public boolean isEapolStart() {
        return bytes.u8(1) == EapolHops.START;
    }
}
