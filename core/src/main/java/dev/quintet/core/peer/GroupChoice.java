package dev.quintet.core.peer;

import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a peer makes of the AT_KDF_FS attributes of a challenge (RFC 9678 sections 6.2, 6.5.3 and 6.5.4). */
record GroupChoice(List<Integer> offered, Optional<EcdheGroup> group) {
    private static final GroupChoice NONE = new GroupChoice(List.of(), Optional.empty());

    /** {@code expected} is the list that an earlier challenge of this conversation has fixed. */
    static GroupChoice of(Attributes attributes, Optional<List<Integer>> expected, ForwardSecrecy policy)
            throws Refusal {
        if (policy.isOff()) {
            return NONE;
        }
        // Either attribute without the other counts as neither.
        List<Integer> offered =
                attributes.has(AttributeType.AT_PUB_ECDHE) ? attributes.numbers(AttributeType.AT_KDF_FS) : List.of();
        if (expected.isPresent() && !offered.equals(expected.get())) {
            throw Refusal.badMac(
                    "The server changed its AT_KDF_FS list to " + offered + "; it had to be " + expected.get() + ".");
        }
        if (expected.isEmpty() && Set.copyOf(offered).size() < offered.size()) {
            throw Refusal.badAutn("The server's AT_KDF_FS list repeats a value.");
        }
        Optional<EcdheGroup> group = offered.isEmpty() ? Optional.empty() : choose(offered, policy.groups());
        if (group.isEmpty() && policy.isRequired()) {
            throw Refusal.badAutn(
                    offered.isEmpty()
                            ? "The server does not offer forward secrecy, which this peer requires."
                            : "This peer requires forward secrecy, and has no group in the server's AT_KDF_FS list "
                                    + offered + ".");
        }
        return new GroupChoice(offered, group);
    }

    /** The server's public key is for its first group, so any other costs a round trip. */
    private static Optional<EcdheGroup> choose(List<Integer> offered, List<EcdheGroup> ours) {
        return EcdheGroup.ofCode(offered.get(0))
                .filter(ours::contains)
                .or(() -> ours.stream()
                        .filter(group -> offered.contains(group.code()))
                        .findFirst());
    }

    /** The value to ask for, if the peer cannot use the server's first. */
    Optional<Integer> alternative() {
        return group.map(EcdheGroup::code).filter(code -> !code.equals(offered.get(0)));
    }
}
