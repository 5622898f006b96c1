package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Triplet;
import java.util.List;

/** Key derivation: RFC 4186 section 7, RFC 4187 section 7 and RFC 9048 section 3.3. */
public final class KeySchedule {
    private static final int SESSION_SIZE = 2 * SessionKeys.KEY_SIZE;

    /** All keys of one authentication. */
    public record Keys(MethodKeys method, SessionKeys session) {}

    private KeySchedule() {}

    public static Keys sim(
            Nai identity, List<Triplet> triplets, Octets nonceMt, Octets versionList, int selectedVersion) {
        Octets kcs = Octets.concat(
                triplets.stream().map(triplet -> triplet.kc().reveal()).toList());
        return fromMasterKey(
                EapMethod.SIM,
                Hash.SHA1.digest(bytes(identity), kcs, nonceMt, versionList, Octets.ofNumber(selectedVersion, 2)));
    }

    public static Keys aka(Nai identity, AkaKeys.Plain keys) {
        return fromMasterKey(
                EapMethod.AKA,
                Hash.SHA1.digest(bytes(identity), keys.ik().reveal(), keys.ck().reveal()));
    }

    public static Keys akaPrime(Nai identity, AkaKeys.Bound keys) {

        Secret mk = prfPrime(
                new Secret(Octets.concat(keys.ikPrime().reveal(), keys.ckPrime().reveal())),
                Octets.concat(Octets.utf8("EAP-AKA'"), bytes(identity)),
                80 + SESSION_SIZE);
        return new Keys(
                new MethodKeys(EapMethod.AKA_PRIME, mk.slice(0, 16), mk.slice(16, 48), mk.slice(48, 80), false),
                SessionKeys.of(mk.slice(80, 80 + SESSION_SIZE)));
    }

    /** RFC 9678 section 6.3: K_encr and K_aut stay as in {@code basic}, and the rest come from MK_ECDHE. */
    public static Keys forwardSecret(MethodKeys basic, Nai identity, AkaKeys.Bound keys, Secret shared) {
        Secret mk = prfPrime(
                new Secret(Octets.concat(keys.ikPrime().reveal(), keys.ckPrime().reveal(), shared.reveal())),
                Octets.concat(Octets.utf8("EAP-AKA' FS"), bytes(identity)),
                32 + SESSION_SIZE);
        return new Keys(
                new MethodKeys(EapMethod.AKA_PRIME, basic.kEncr(), basic.kAut(), mk.slice(0, 32), true),
                SessionKeys.of(mk.slice(32, 32 + SESSION_SIZE)));
    }

    public static Keys reauth(MethodKeys keys, Nai identity, int counter, Octets nonceS) {
        Octets seed = Octets.concat(bytes(identity), Octets.ofNumber(counter, 2), nonceS);
        Secret session = keys.method() == EapMethod.AKA_PRIME
                ? prfPrime(keys.reauthKey(), Octets.concat(Octets.utf8("EAP-AKA' re-auth"), seed), SESSION_SIZE)
                : Fips186Prf.expand(Hash.SHA1.digest(seed, keys.reauthKey().reveal()), SESSION_SIZE);
        return new Keys(keys, SessionKeys.of(session));
    }

    private static Octets bytes(Nai identity) {
        return identity.withoutTrailingNuls().bytes();
    }

    private static Keys fromMasterKey(EapMethod method, Octets mk) {
        Secret stream = Fips186Prf.expand(mk, 32 + SESSION_SIZE);
        return new Keys(
                new MethodKeys(method, stream.slice(0, 16), stream.slice(16, 32), new Secret(mk), false),
                SessionKeys.of(stream.slice(32, 32 + SESSION_SIZE)));
    }

    /** RFC 9048 section 3.4.1. */
    private static Secret prfPrime(Secret key, Octets seed, int size) {
        Octets stream = Octets.EMPTY;
        Octets block = Octets.EMPTY;
        for (int round = 1; stream.size() < size; round++) {
            block = Hash.SHA256.hmac(key, block, seed, Octets.of(round));
            stream = Octets.concat(stream, block);
        }
        return new Secret(stream.slice(0, size));
    }
}
