package dev.quintet.cli.load;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.SubscriberOptions;
import dev.quintet.cli.peer.PolicyOptions;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.peer.load.Fleet;
import dev.quintet.peer.load.Mix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flags that say who authenticates, and how. */
final class MixOptions {
    private static final int MAX_SUBSCRIBERS = 10_000_000;

    @Option(
            names = "--subscribers",
            paramLabel = "N",
            description = "Use N IMSIs from --imsi on, all with the same key. Default: ${DEFAULT-VALUE}.")
    private int subscribers = 1;

    @Option(
            names = "--weights",
            paramLabel = "N",
            split = ",",
            description = "The share of each --method. Default: equal.")
    private List<Integer> weights = new ArrayList<>();

    @Option(
            names = "--fast",
            paramLabel = "PERCENT",
            description = "How many try fast re-authentication. Default: ${DEFAULT-VALUE}.")
    private int fast;

    Fleet fleet(SubscriberOptions subscriber, PolicyOptions policy) {
        Imsi first = subscriber.imsi();
        if (first.plus(Converters.within("--subscribers", subscribers, 1, MAX_SUBSCRIBERS) - 1)
                .isEmpty()) {
            throw Exit.BAD_INPUT.because("--subscribers runs past the largest IMSI of that length.");
        }
        PeerSettings settings = policy.settings(first, first.realm(first.usualMncLength()));
        if (fast > 0) {
            policy.requireReauth("--fast");
        }
        if (subscribers > 1 && settings.permanentIdentity().isPresent()) {
            throw Exit.BAD_INPUT.because("--identity names one subscriber. For a range, use --realm.");
        }
        checkMemory(policy.methods().size());
        Credentials credentials = subscriber.credentials();
        if (!credentials.hasQuintets() && !policy.methods().equals(List.of(EapMethod.SIM))) {
            throw Exit.BAD_INPUT.because("This subscriber has triplets only, so it needs --method sim.");
        }
        return new Fleet(settings, subscribers, credentials.wlan().orElse(credentials), subscriber.sqn());
    }

    Mix mix(List<EapMethod> methods) {
        Converters.within("--fast", fast, 0, 100);
        if (weights.isEmpty()) {
            return Mix.evenly(methods, fast);
        }
        if (weights.size() != methods.size()) {
            throw Exit.BAD_INPUT.because("--weights needs one number for each --method.");
        }
        return new Mix(
                IntStream.range(0, methods.size())
                        .mapToObj(i ->
                                new Mix.Share(methods.get(i), Converters.within("--weights", weights.get(i), 1, 1000)))
                        .toList(),
                fast);
    }

    /** Refuses a range of subscribers that would run out of heap during the run. */
    private void checkMemory(int methods) {
        long needed = (long) subscribers * methods * (fast > 0 ? 360 : 140);
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw Exit.BAD_INPUT.because("So many --subscribers need more memory. Set JAVA_OPTS=-Xmx"
                    + ((needed >> 20) * 5 / 4 + 64) + "m.");
        }
    }
}
