package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;

/**
 * A packet as the file holds it.
 *
 * @param nanos its time since 1970
 * @param length its size on the wire, which is more than that of {@code bytes} if the snap length cut it
 */
record Frame(long number, long nanos, int linkType, Octets bytes, long length) {
    static final long SECOND = 1_000_000_000L;

    /** In the year 2223. Times up to here can be added to and subtracted without overflow. */
    static final long MAX_SECONDS = 8_000_000_000L;

    /** One packet that crosses two captured interfaces is seen twice within this time. Nobody retransmits so soon. */
    static final long COPY_WINDOW = SECOND / 100;
}
