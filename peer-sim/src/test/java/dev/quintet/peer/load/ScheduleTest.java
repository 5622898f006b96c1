package dev.quintet.peer.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When authentications start, whose they are, and of what kind. */
class ScheduleTest {
    @Test
    void arrivalsKeepTheirTimesHoweverLateTheyAreTaken() {
        Arrivals arrivals = new Arrivals(new Pace(
                1,
                false,
                Duration.ofSeconds(1),
                List.of(new Pace.Step(2, Duration.ofSeconds(1)), new Pace.Step(4, Duration.ofSeconds(1))),
                Pace.NO_COUNT));
        long late = TimeUnit.HOURS.toNanos(1);
        List<String> taken = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            taken.add(TimeUnit.NANOSECONDS.toMillis(arrivals.next(late)) + (arrivals.take() ? "" : " uncounted"));
        }
        assertThat(taken)
                .containsExactly("0 uncounted", "500 uncounted", "1000", "1500", "2000", "2250", "2500", "2750");
        assertThat(arrivals.next(late)).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void theWarmUpUsesNoneOfTheCount() {
        Arrivals arrivals = new Arrivals(
                new Pace(1, false, Duration.ofNanos(100), Pace.closedLoop(1, 1).steps(), 1));
        assertThat(arrivals.next(99)).isEqualTo(99);
        assertThat(arrivals.take()).isFalse();
        assertThat(arrivals.next(100)).isEqualTo(100);
        assertThat(arrivals.take()).isTrue();
        assertThat(arrivals.next(101)).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void eachMethodGetsItsShareAndItsShareOfFastOnes() {
        Dealer dealer =
                new Dealer(new Mix(List.of(new Mix.Share(EapMethod.SIM, 1), new Mix.Share(EapMethod.AKA, 3)), 25));
        Map<String, Integer> dealt = new HashMap<>();
        for (int i = 0; i < 400; i++) {
            EapMethod method = dealer.nextMethod();
            dealt.merge(method.id() + (dealer.nextIsFast(method) ? " fast" : ""), 1, Integer::sum);
        }
        assertThat(dealt).isEqualTo(Map.of("sim", 75, "sim fast", 25, "aka", 225, "aka fast", 75));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 30, 1000, 1_000_000})
    void aPassVisitsEveryDeviceOnce(int size) {
        Rota rota = new Rota(size);
        boolean[] seen = new boolean[size];
        for (int i = 0; i < size; i++) {
            int device = rota.take();
            seen[device] = true;
            rota.release(device);
        }
        assertThat(IntStream.range(0, size).filter(device -> seen[device]).count())
                .isEqualTo(size);
    }

    @Test
    void aDeviceIsSharedOnlyWhileAllAreBusy() {
        Random random = new Random(7);
        Rota rota = new Rota(6);
        List<Integer> busy = new ArrayList<>();
        int shared = 0;
        for (int i = 0; i < 2000; i++) {
            int device = rota.take();
            if (busy.contains(device)) {
                assertThat(Set.copyOf(busy)).hasSize(6);
                shared++;
            }
            busy.add(device);
            for (int keep = random.nextInt(30); busy.size() > keep; ) {
                rota.release(busy.remove(random.nextInt(busy.size())));
            }
        }
        assertThat(shared).isPositive();
    }
}
