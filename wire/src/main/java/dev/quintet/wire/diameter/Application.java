package dev.quintet.wire.diameter;

import java.util.concurrent.CompletableFuture;

/** Serves the SWx requests that reach a node. It must not block, and its futures must not fail. */
public interface Application {
    CompletableFuture<Response> serve(int command, Avps request) throws AvpException;
}
