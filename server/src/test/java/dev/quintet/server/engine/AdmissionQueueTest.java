package dev.quintet.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.EventLoops;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AdmissionQueueTest {
    private final EventLoop loop = EventLoops.start("admission");
    private final AtomicBoolean room = new AtomicBoolean(true);
    private final AtomicLong nanos = new AtomicLong();
    private final AdmissionQueue admission = new AdmissionQueue(loop, room::get, nanos::get);

    @AfterEach
    void stop() {
        EventLoops.stop(loop);
    }

    @Test
    void oneThatFindsNoRoomIsDropped() {
        room.set(false);
        assertThat(fateAfter(501)).isEqualTo("overloaded");

        room.set(true);
        assertThat(fateAfter(0)).isEqualTo("begun");
    }

    @Test
    void theWaitIsShortOnlyWhileWaitsRunOut() {
        assertThat(fateAfter(499)).isEqualTo("begun");
        assertThat(fateAfter(501)).isEqualTo("overloaded");
        assertThat(fateAfter(31)).isEqualTo("overloaded");
        assertThat(fateAfter(29)).isEqualTo("begun");

        nanos.addAndGet(Duration.ofMillis(250).toNanos());
        assertThat(fateAfter(499)).isEqualTo("begun");
    }

    /** What becomes of a request that gets its turn after so many milliseconds. */
    private String fateAfter(int millis) {
        MemoryRequest request = new MemoryRequest("ap", Octets.EMPTY, Octets.EMPTY);
        loop.execute(() -> {
            admission.add(() -> request.send(Octets.of(0, 0)), request);
            nanos.addAndGet(Duration.ofMillis(millis).toNanos());
        });
        MemoryRequest.Result result = request.await();
        return result.kind() == MemoryRequest.Kind.DROPPED ? result.value().latin1() : "begun";
    }
}
