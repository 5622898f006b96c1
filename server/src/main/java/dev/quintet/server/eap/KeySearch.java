package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.KeySchedule.Keys;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds what an end derived its keys from, after its AT_MAC has failed. It changes one input at a time, so a search takes
 * at most 100 derivations. It needs CK and IK, or Kc, and never K.
 *
 * @param identity the one that the keys should derive from
 * @param seenIdentities the conversation's others
 * @param seenNames whatever in the conversation an end might take for the network name
 */
public record KeySearch(Nai identity, List<Nai> seenIdentities, List<Octets> seenNames, Optional<Imsi> imsi) {
    /** What was different. */
    public enum Difference {
        IDENTITY,
        NETWORK_NAME,
        TRANSFORMED_TWICE,
        /** CK and IK were misused in another way. */
        CK_IK
    }

    /** Keys that fit. {@code clause} says how they came about, and follows a subject such as "The peer". */
    public record Match(Difference difference, String clause, Keys keys) {}

    /** The test for the keys behind a message's AT_MAC. */
    public static Predicate<Keys> signed(MethodMessage message, Octets macExtra) {
        return keys -> {
            try {
                return message.hasValidMac(keys.method(), macExtra);
            } catch (MalformedException noMac) {
                return false;
            }
        };
    }

    /** The keys of EAP-AKA or EAP-AKA', as they should be. Bound keys serve only EAP-AKA'. */
    public static Keys derive(EapMethod method, Nai identity, AkaKeys keys, Autn autn, Octets networkName) {
        if (keys instanceof AkaKeys.Plain plain) {
            return method == EapMethod.AKA
                    ? KeySchedule.aka(identity, plain)
                    : KeySchedule.akaPrime(identity, plain.bind(networkName, autn));
        }
        return KeySchedule.akaPrime(identity, (AkaKeys.Bound) keys);
    }

    /** Tries other identities, in any method. */
    public Optional<Match> byIdentity(Function<Nai, Keys> derive, Predicate<Keys> fits) {
        return byIdentity(derive, fits, Integer.MAX_VALUE);
    }

    /** The same, with the likeliest {@code limit} only. */
    Optional<Match> byIdentity(Function<Nai, Keys> derive, Predicate<Keys> fits, int limit) {
        List<Nai> seen =
                Stream.concat(Stream.of(identity), seenIdentities.stream()).toList();
        return first(
                KeyCandidates.identities(seen, imsi).stream()
                        .filter(other -> !other.equals(identity))
                        .limit(limit)
                        .map(other -> new Match(
                                Difference.IDENTITY,
                                "derived its keys from the identity \"" + other + "\", and not from \"" + identity
                                        + "\", the last that the peer gave",
                                derive.apply(other))),
                fits);
    }

    /** Tries other identities and, unless an HSS has bound the keys already, other network names and uses of CK and IK. */
    public Optional<Match> aka(EapMethod method, AkaKeys keys, Autn autn, Octets networkName, Predicate<Keys> fits) {
        Optional<Match> match = byIdentity(other -> derive(method, other, keys, autn, networkName), fits);
        if (match.isPresent() || !(keys instanceof AkaKeys.Plain plain)) {
            return match;
        }
        Match swapped = new Match(
                Difference.CK_IK,
                "took CK for IK, and IK for CK",
                derive(method, identity, new AkaKeys.Plain(plain.ik(), plain.ck()), autn, networkName));
        List<Octets> names = KeyCandidates.networkNames(networkName, seenNames);
        return first(
                Stream.concat(
                        Stream.of(swapped),
                        method == EapMethod.AKA
                                ? boundForAka(plain, autn, names)
                                : otherBindings(plain, autn, networkName, names)),
                fits);
    }

    private Stream<Match> boundForAka(AkaKeys.Plain keys, Autn autn, List<Octets> names) {
        return names.stream()
                .map(name -> new Match(
                        Difference.CK_IK,
                        "took CK' and IK', bound to " + quoted(name) + ", for the CK and IK that EAP-AKA needs",
                        KeySchedule.aka(identity, asPlain(keys.bind(name, autn)))));
    }

    private Stream<Match> otherBindings(AkaKeys.Plain keys, Autn autn, Octets sent, List<Octets> names) {
        Stream<Match> otherName = names.stream()
                .filter(name -> !name.equals(sent))
                .map(name -> new Match(
                        Difference.NETWORK_NAME,
                        "derived its keys from the network name " + quoted(name) + ", and not from " + quoted(sent)
                                + ", which AT_KDF_INPUT holds",
                        KeySchedule.akaPrime(identity, keys.bind(name, autn))));
        Stream<Match> twice = names.stream()
                .map(name -> new Match(
                        Difference.TRANSFORMED_TWICE,
                        "took CK' and IK', already bound to " + quoted(name)
                                + ", for CK and IK, and transformed them a second time",
                        KeySchedule.akaPrime(
                                identity, asPlain(keys.bind(name, autn)).bind(sent, autn))));
        Match never = new Match(
                Difference.CK_IK,
                "took CK and IK for CK' and IK', without binding them to the network name",
                KeySchedule.akaPrime(identity, new AkaKeys.Bound(keys.ck(), keys.ik(), sent)));
        return Stream.concat(Stream.concat(otherName, twice), Stream.of(never));
    }

    private static Optional<Match> first(Stream<Match> candidates, Predicate<Keys> fits) {
        return candidates.filter(match -> fits.test(match.keys())).findFirst();
    }

    private static AkaKeys.Plain asPlain(AkaKeys.Bound keys) {
        return new AkaKeys.Plain(keys.ckPrime(), keys.ikPrime());
    }

    private static String quoted(Octets name) {
        return "\"" + name.printable() + "\"";
    }
}
