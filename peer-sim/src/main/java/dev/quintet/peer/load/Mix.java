package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;
import java.util.List;

/**
 * What the authentications are.
 *
 * @param fastPercent how many of each method's try fast re-authentication
 */
public record Mix(List<Share> shares, int fastPercent) {
    public record Share(EapMethod method, int weight) {}

    public Mix {
        shares = List.copyOf(shares);
    }

    public static Mix evenly(List<EapMethod> methods, int fastPercent) {
        return new Mix(methods.stream().map(method -> new Share(method, 1)).toList(), fastPercent);
    }
}
