package dev.quintet.cli.peer;

import dev.quintet.peer.nas.Supplicant;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Supplier;

/** Whatever holds the SIM during a run. It gives a supplicant for each conversation. */
public record Device(Supplier<Supplicant> supplicants, Closeable resource) implements Closeable {
    @Override
    public void close() throws IOException {
        resource.close();
    }
}
