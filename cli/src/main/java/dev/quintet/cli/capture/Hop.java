package dev.quintet.cli.capture;

import java.util.List;

/**
 * A conversation on one link: EAPOL between the peer and its access point, or RADIUS between a client and a server.
 *
 * @param client the end nearer the peer: a MAC address, or the address and port of the first request
 * @param messages at least one, in order, without retransmissions
 */
public record Hop(Protocol protocol, String client, String server, List<CapturedMessage> messages) {
    /** What carries EAP on a hop. */
    public enum Protocol {
        EAPOL,
        RADIUS
    }
}
