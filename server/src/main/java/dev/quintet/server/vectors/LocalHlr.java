package dev.quintet.server.vectors;

import java.net.InetSocketAddress;

/** The HLR to ask when {@code quintet.vectors.url} names none. Whoever starts the server provides it. */
public record LocalHlr(InetSocketAddress address) {}
