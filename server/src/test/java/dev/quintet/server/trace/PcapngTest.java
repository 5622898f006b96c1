package dev.quintet.server.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PcapngTest {
    @Test
    void aNoteAfterTheLastPacketIsKept() {
        Trace timedOut = new Trace(
                "2030-01-01T00:00:00Z",
                "192.0.2.2:1000",
                null,
                null,
                null,
                List.of(
                        new Trace.Step(
                                0,
                                Trace.SERVER,
                                Trace.PEER,
                                "Access-Challenge",
                                List.of(),
                                List.of(),
                                "0b010014" + "00".repeat(16)),
                        new Trace.Step(1, Trace.SERVER, Trace.SERVER, "No answer came.", List.of(), List.of(), null)));

        assertThat(Pcapng.of(timedOut).latin1()).contains("No answer came.");
    }
}
