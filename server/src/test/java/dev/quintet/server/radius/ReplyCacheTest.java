package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.wire.radius.Origin;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ReplyCacheTest {
    private static final Octets REPLY = Octets.utf8("the reply");

    private final AtomicLong now = new AtomicLong();
    private final ReplyCache cache = new ReplyCache(now::get);
    private final List<Octets> sent = new ArrayList<>();

    @Test
    void aRetransmissionIsSwallowedUntilThereIsAReplyAndThenGetsIt() {
        ReplyCache.Entry entry = cache.admit(new Source(1), request(7, 1)).orElseThrow();
        assertThat(cache.admit(new Source(1), request(7, 1))).isEmpty();
        assertThat(sent).isEmpty();

        entry.answered(REPLY);
        assertThat(cache.admit(new Source(1), request(7, 1))).isEmpty();
        assertThat(sent).containsExactly(REPLY);
        assertThat(entry.repeats()).isEqualTo(2);
    }

    @Test
    void anotherPortIdentifierOrAuthenticatorIsANewRequest() {
        cache.admit(new Source(1), request(7, 1)).orElseThrow().answered(REPLY);

        assertThat(cache.admit(new Source(2), request(7, 1))).isPresent();
        assertThat(cache.admit(new Source(1), request(8, 1))).isPresent();
        assertThat(cache.admit(new Source(1), request(7, 2))).isPresent();
    }

    @Test
    void aRequestIsNewAgainAfterThirtySecondsWithOrWithoutAReply() {
        cache.admit(new Source(1), request(1, 1)).orElseThrow().answered(REPLY);
        assertThat(cache.admit(new Source(1), request(2, 1))).isPresent();
        for (int seconds : new int[] {30, 31}) {
            now.set(Duration.ofSeconds(seconds).toNanos());
            cache.expire();
            assertThat(cache.admit(new Source(1), request(1, 1)).isPresent()).isEqualTo(seconds > 30);
            assertThat(cache.admit(new Source(1), request(2, 1)).isPresent()).isEqualTo(seconds > 30);
        }
    }

    @Test
    void aRingThatHasWrappedGivesEachReplyWholeOrNotAtAll() {
        int size = 40_000;
        ReplyRing ring = new ReplyRing(size);
        Random random = new Random(5080);
        List<Octets> replies = new ArrayList<>();
        for (int added = 0; added < 600; added++) {
            replies.add(Randomness.from(random).next(20 + random.nextInt(RadiusPacket.MAX_SIZE - 19)));
            ring.add(key(added), replies.get(added), 1, 0);

            long newerBytes = 0;
            for (int earlier = added; earlier >= 0; earlier--) {
                newerBytes += replies.get(earlier).size();
                long position = ring.find(key(earlier), 0);
                if (position == ReplyRing.NONE) {
                    assertThat(newerBytes).isGreaterThan(size * 3L / 4);
                } else {
                    assertThat(ring.repeat(position)).isEqualTo(replies.get(earlier));
                }
            }
        }
    }

    /** Two halves that are alike hash to nothing, so all of these share one bucket. */
    private static RequestKey key(long number) {
        return new RequestKey(number << 32 | number, 0, 0, 0, 0);
    }

    private static RadiusPacket request(int identifier, int authenticator) {
        return new RadiusPacket(
                RadiusPacket.ACCESS_REQUEST,
                identifier,
                Octets.of(authenticator).padTo(16, 0),
                List.of());
    }

    private final class Source implements Origin {
        private final int port;

        Source(int port) {
            this.port = port;
        }

        @Override
        public InetSocketAddress address() {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        }

        @Override
        public void reply(Octets packet) {
            sent.add(packet);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Source that && port == that.port;
        }

        @Override
        public int hashCode() {
            return port;
        }
    }
}
