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
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ReplyCacheTest {
    private static final Octets REPLY = Octets.utf8("the reply");

    private static final Octets ZEROS = Octets.zeros(16);
    private static final List<RequestKey> SAME_BUCKET = LongStream.range(0, 100_000_000)
            .mapToObj(number -> new RequestKey(0, 0, number))
            .filter(key -> key.spread() >>> 14 == 0)
            .limit(150)
            .toList();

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
    void anotherAuthenticatorPurgesTheReplyAndALateOneDoesNotComeBack() {
        cache.admit(new Source(1), request(7, 1)).orElseThrow().answered(Octets.utf8("purged"));
        ReplyCache.Entry overtaken = cache.admit(new Source(1), request(7, 2)).orElseThrow();
        cache.admit(new Source(1), request(7, 1)).orElseThrow().answered(REPLY);
        overtaken.answered(Octets.utf8("late"));

        assertThat(cache.admit(new Source(1), request(7, 1))).isEmpty();
        assertThat(sent).containsExactly(REPLY);
    }

    @Test
    void aPurgeLeavesTheRestOfItsBucket() {
        ReplyRing ring = new ReplyRing(4096);
        SAME_BUCKET.subList(0, 3).forEach(key -> ring.add(key, ZEROS, REPLY, 1, 0));

        assertThat(ring.find(SAME_BUCKET.get(1), Octets.of(1).padTo(16, 0), 0)).isEqualTo(ReplyRing.NONE);
        assertThat(SAME_BUCKET.subList(0, 3))
                .map(key -> ring.find(key, ZEROS, 0) != ReplyRing.NONE)
                .containsExactly(true, false, true);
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
        for (int added = 0; added < SAME_BUCKET.size(); added++) {
            replies.add(Randomness.from(random).next(20 + random.nextInt(RadiusPacket.MAX_SIZE - 19)));
            ring.add(SAME_BUCKET.get(added), ZEROS, replies.get(added), 1, 0);

            long newerBytes = 0;
            for (int earlier = added; earlier >= 0; earlier--) {
                newerBytes += replies.get(earlier).size();
                long position = ring.find(SAME_BUCKET.get(earlier), ZEROS, 0);
                if (position == ReplyRing.NONE) {
                    assertThat(newerBytes).isGreaterThan(size * 3L / 4);
                } else {
                    assertThat(ring.repeat(position)).isEqualTo(replies.get(earlier));
                }
            }
        }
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
