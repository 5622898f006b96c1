package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The identities and network names that an end may have derived its keys from, the likeliest first. */
final class KeyCandidates {
    static final int MAX_IDENTITIES = 64;
    static final int MAX_NETWORK_NAMES = 16;

    /** The access network identities of TS 24.302 section 8.1.1.2, that of 5G's WLAN offload, and none. */
    private static final List<String> USUAL_NAMES = List.of("WLAN", "HRPD", "WIMAX", "ETHERNET", "5G:NSWO", "");

    private KeyCandidates() {}

    /** Those that were seen, then their names and the permanent ones, with no realm and in each realm that is known. */
    static List<Nai> identities(List<Nai> seen, Optional<Imsi> imsi) {
        List<Nai> clear = seen.stream()
                .filter(identity -> !identity.isEncrypted())
                .distinct()
                .limit(MAX_IDENTITIES)
                .toList();
        List<String> realms = Stream.of(
                        Stream.of(""),
                        clear.stream().map(Nai::realm),
                        imsi.stream().flatMap(KeyCandidates::homeRealms))
                .flatMap(group -> group)
                .distinct()
                .toList();
        Stream<Nai> recombined = Stream.concat(
                        clear.stream().map(Nai::username), imsi.stream().flatMap(KeyCandidates::permanentNames))
                .distinct()
                .flatMap(name -> realms.stream().map(realm -> nai(name).inRealm(realm)));
        Stream<Nai> lowerCase =
                clear.stream().map(identity -> nai(identity.bytes().latin1().toLowerCase(Locale.ROOT)));
        return Stream.of(seen.stream(), lowerCase, recombined)
                .flatMap(group -> group)
                .distinct()
                .limit(MAX_IDENTITIES)
                .toList();
    }

    /** Parts and spellings of {@code sent}, the standard names, and then what else was seen. */
    static List<Octets> networkNames(Octets sent, List<Octets> seen) {
        String name = sent.latin1();
        Stream<String> variants = Stream.of(
                name,
                name.split(":", -1)[0],
                name.toLowerCase(Locale.ROOT),
                name.toUpperCase(Locale.ROOT),
                name + "\0");
        return Stream.concat(Stream.concat(variants, USUAL_NAMES.stream()).map(Octets::fromLatin1), seen.stream())
                .distinct()
                .limit(MAX_NETWORK_NAMES)
                .toList();
    }

    private static Stream<String> permanentNames(Imsi imsi) {
        return Stream.concat(
                Stream.of(EapMethod.values())
                        .map(method -> Nai.permanent(method, imsi, "").username()),
                Stream.of(imsi.digits()));
    }

    /** TS 23.003 sections 14.2 and 19.2, for both lengths of MNC. */
    private static Stream<String> homeRealms(Imsi imsi) {
        return Stream.of(imsi.realm(2), imsi.realm(3))
                .flatMap(realm -> Stream.of(realm, realm.replace("wlan.", "nai.epc.")));
    }

    private static Nai nai(String latin1) {
        return new Nai(Octets.fromLatin1(latin1));
    }
}
