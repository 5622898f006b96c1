package dev.quintet.peer.load;

import dev.quintet.wire.radius.SharedSecret;
import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * The server under load.
 *
 * @param timeout how long to wait for each reply
 * @param ports how many source ports to send from
 */
public record Target(InetSocketAddress server, SharedSecret secret, Duration timeout, int ports) {
    /** A port tells its requests apart by a one-byte Identifier. */
    public static final int REQUESTS_PER_PORT = 256;
}
