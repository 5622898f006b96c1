package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
import dev.quintet.server.radius.client.Client;
import dev.quintet.server.radius.client.ClientTable;
import dev.quintet.wire.net.EventLoops;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AdmissionQueueTest {
    private final EventLoop loop = EventLoops.start("newcomers");
    private final BlockingQueue<Object> seen = new LinkedBlockingQueue<>();
    private final Drops drops =
            new Drops(new SimpleMeterRegistry(), Clock.systemUTC(), drop -> seen.add(drop.reason()));
    private final ReplyCache cache = new ReplyCache(System::nanoTime);
    private final AtomicBoolean room = new AtomicBoolean(true);
    private final AtomicLong nanos = new AtomicLong();
    private final AdmissionQueue admission = new AdmissionQueue(loop, room::get, seen::add, nanos::get);
    private final Origin origin = new Origin() {
        @Override
        public InetSocketAddress address() {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        }

        @Override
        public void reply(Octets packet) {
            seen.add(packet);
        }
    };

    @AfterEach
    void stop() {
        EventLoops.stop(loop);
    }

    @Test
    void oneThatFindsNoRoomIsShedAndItsRetransmissionIsHeard() throws InterruptedException {
        room.set(false);
        assertThat(fateAfter(1, 501)).isEqualTo(Drop.Reason.OVERLOADED);

        room.set(true);
        assertThat(fateAfter(1, 0)).isInstanceOf(Request.class);
    }

    @Test
    void theWaitIsShortOnlyWhileWaitsRunOut() throws InterruptedException {
        assertThat(fateAfter(1, 499)).isInstanceOf(Request.class);
        assertThat(fateAfter(2, 501)).isEqualTo(Drop.Reason.OVERLOADED);
        assertThat(fateAfter(3, 31)).isEqualTo(Drop.Reason.OVERLOADED);
        assertThat(fateAfter(4, 29)).isInstanceOf(Request.class);

        nanos.addAndGet(Duration.ofMillis(250).toNanos());
        assertThat(fateAfter(5, 499)).isInstanceOf(Request.class);
    }

    /** What becomes of a request that gets its turn after so many milliseconds. */
    private Object fateAfter(int identifier, int millis) throws InterruptedException {
        loop.execute(() -> {
            admission.add(request(Client.LAB_SECRET.request(identifier, Octets.zeros(16), List.of())));
            nanos.addAndGet(Duration.ofMillis(millis).toNanos());
        });
        return seen.take();
    }

    private Request request(RadiusPacket packet) {
        return new Request(
                origin,
                new ClientTable(List.of(), List.of(InetAddress.getLoopbackAddress()))
                        .find(origin.address().getAddress())
                        .orElseThrow(),
                packet,
                cache.admit(origin, packet).orElseThrow(),
                drops);
    }
}
