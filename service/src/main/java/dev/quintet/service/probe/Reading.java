package dev.quintet.service.probe;

import org.jspecify.annotations.Nullable;

/**
 * One way to read a subscriber's stored credentials.
 *
 * @param description what is tried, such as "the stored OPc as OP"
 * @param explanation what it means if the card accepts it
 * @param ticket in hex; it names this reading to the HLR
 * @param neighbour the subscriber whose key it uses
 * @param exposesKey whether its probes give a part of K away
 */
public record Reading(
        String finding,
        String description,
        String explanation,
        String ticket,
        @Nullable String neighbour,
        boolean exposesKey) {
    public static final String KEYS_MATCH = "keys-match";

    /** What an AUTS says. Both fields are null if its MAC-S fits no reading. */
    public record Match(@Nullable Reading reading, @Nullable String sqn) {}
}
