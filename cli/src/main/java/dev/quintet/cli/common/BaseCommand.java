package dev.quintet.cli.common;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that does something, as opposed to one that groups others. */
public abstract class BaseCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    protected abstract Exit run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        return run().code();
    }

    /** For results. */
    protected final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    /** For progress and errors. */
    protected final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }
}
