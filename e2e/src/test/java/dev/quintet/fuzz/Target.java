package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import java.util.List;

/** A property that holds for every input. A target that needs a package's private parts lies in that package. */
public interface Target {
    /** Well-formed inputs, from which the fuzzer starts. */
    List<Octets> seeds();

    /** Throws if the property is broken. The same input always takes the same path. */
    void check(Octets input) throws Exception;

    /** Cheap enough for millions of calls, which AssertJ is not. */
    static void require(boolean holds, String property) {
        if (!holds) {
            throw new AssertionError("Broken: " + property);
        }
    }
}
