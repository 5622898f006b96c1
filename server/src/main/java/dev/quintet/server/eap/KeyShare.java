package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.EcdheKey;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.AkaKeys;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The server's half of an ECDHE exchange (RFC 9678).
 *
 * @param groups the values of AT_KDF_FS; {@code key} is in the first
 */
record KeyShare(List<Integer> groups, EcdheKey key, AkaKeys.Bound akaKeys) {
    static KeyShare make(List<Integer> groups, AkaKeys.Bound akaKeys, Environment environment) {
        EcdheGroup first = EcdheGroup.ofCode(groups.get(0)).orElseThrow();
        return new KeyShare(groups, EcdheKey.generate(first, environment.randomness()), akaKeys);
    }

    void addTo(MessageBuilder challenge) {
        groups.forEach(group -> challenge.add(AttributeType.AT_KDF_FS.of(group)));
        challenge.add(AttributeType.AT_PUB_ECDHE.of(key.publicValue()));
    }

    /** Section 6.2: the peer's choice goes in front of the whole list. It may choose once. */
    KeyShare negotiate(List<Integer> wanted, Environment environment) throws MalformedException {
        if (Set.copyOf(groups).size() < groups.size()) {
            throw new MalformedException("AT_KDF_FS asks for another group a second time");
        }
        if (wanted.size() != 1 || groups.indexOf(wanted.get(0)) < 1) {
            throw new MalformedException("AT_KDF_FS asks for " + wanted + ", which is no alternative in " + groups);
        }
        return make(Stream.concat(wanted.stream(), groups.stream()).toList(), akaKeys, environment);
    }

    /** Sections 6.3 and 6.5.4, for a response whose RES and MAC are right. */
    Move conclude(Offer offer, MethodMessage response, MethodContext context, Environment environment) {
        Optional<Octets> theirs = response.attributes().find(AttributeType.AT_PUB_ECDHE);
        if (theirs.isEmpty()) {
            return environment.options().forwardSecrecy().isRequired()
                    ? context.fail(Failure.noForwardSecrecy("The peer answered without AT_PUB_ECDHE"))
                    : offer.verified().conclude(response, context, environment);
        }
        return key.agree(theirs.get())
                .fold(
                        shared -> offer.rekeyed(KeySchedule.forwardSecret(
                                        offer.keys().method(), context.identity(), akaKeys, shared))
                                .verified()
                                .conclude(response, context, environment),
                        problem -> context.fail(Cause.INVALID_CURVE_POINT.because(
                                "The peer's public key is invalid: " + problem + ".")));
    }
}
