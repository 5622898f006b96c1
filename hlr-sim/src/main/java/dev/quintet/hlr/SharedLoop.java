package dev.quintet.hlr;

import io.netty.channel.EventLoop;

/** The event loop of a server in the same process. Serving GSUP on it spares each vector two changes of thread. */
public record SharedLoop(EventLoop events) {}
