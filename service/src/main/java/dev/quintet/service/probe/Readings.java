package dev.quintet.service.probe;

import java.util.List;

/**
 * The readings to try on one card, likeliest first.
 *
 * @param xorLeftOut whether there would be one more if probes could give a part of K away
 */
public record Readings(List<Reading> aka, List<Reading> sim, boolean xorLeftOut) {
    public static final int MAX_SECONDS = 3600;

    public List<Reading> of(Family family) {
        return family == Family.AKA ? aka : sim;
    }
}
