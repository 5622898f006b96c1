package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.client.Client;
import dev.quintet.server.client.ClientTable;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.outcome.Drops;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class NewcomersTest {
    private final EventLoop loop = EventLoops.start("newcomers");
    private final BlockingQueue<Object> seen = new LinkedBlockingQueue<>();
    private final Drops drops =
            new Drops(new SimpleMeterRegistry(), Clock.systemUTC(), drop -> seen.add(drop.reason()));
    private final ReplyCache cache = new ReplyCache(System::nanoTime);
    private final AtomicBoolean room = new AtomicBoolean();
    private final Newcomers newcomers = new Newcomers(loop, room::get, seen::add);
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
        RadiusPacket packet = Client.LAB_SECRET.request(1, Octets.zeros(16), List.of());
        loop.execute(() -> newcomers.add(request(packet)));
        assertThat(seen.take()).isEqualTo(Drop.Reason.OVERLOADED);

        room.set(true);
        loop.execute(() -> newcomers.add(request(packet)));
        assertThat(seen.take()).isInstanceOf(Request.class);
    }

    @Test
    void onceOneIsShedTheNextWaitsOnlyBriefly() throws InterruptedException {
        loop.execute(() -> newcomers.add(request(Client.LAB_SECRET.request(1, Octets.zeros(16), List.of()))));
        assertThat(seen.take()).isEqualTo(Drop.Reason.OVERLOADED);

        // The loop runs its tasks in the order of their times, however slow the machine is.
        loop.execute(() -> {
            newcomers.add(request(Client.LAB_SECRET.request(2, Octets.zeros(16), List.of())));
            EventLoops.every(loop, Duration.ofMillis(250), () -> room.set(true));
        });

        assertThat(seen.take()).isEqualTo(Drop.Reason.OVERLOADED);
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
