package dev.quintet.server;

import dev.quintet.server.session.EapSession;
import dev.quintet.server.trace.Trace;
import dev.quintet.wire.radius.AttributeDictionary;
import java.util.List;

/** Reads a session's trace. */
public final class TestTraces {
    private TestTraces() {}

    public static List<String> titles(EapSession session) {
        return Trace.of(
                        session.start(),
                        session.nas().address(),
                        session.state(),
                        session.faultRun(),
                        session.trace(),
                        AttributeDictionary.builtIn())
                .steps()
                .stream()
                .map(Trace.Step::title)
                .toList();
    }
}
