package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;

/**
 * The keys that a full authentication leaves behind, which its fast re-authentications use again.
 *
 * @param reauthKey MK, or K_re in EAP-AKA'
 */
public record MethodKeys(EapMethod method, Secret kEncr, Secret kAut, Secret reauthKey) {
    public static final int MAC_SIZE = 16;

    /** The value of AT_MAC, over a packet whose own MAC is zeroed. */
    public Octets mac(Octets packet, Octets extra) {
        return method.hash().hmac(kAut, packet, extra).slice(0, MAC_SIZE);
    }

    /** The stored form: K_encr, K_aut and the re-authentication key, in that order. */
    public Secret pack() {
        return new Secret(Octets.concat(kEncr.reveal(), kAut.reveal(), reauthKey.reveal()));
    }

    public static int packedSize(EapMethod method) {
        return method == EapMethod.AKA_PRIME ? 16 + 32 + 32 : 16 + 16 + 20;
    }

    public static MethodKeys unpack(EapMethod method, Secret packed) {
        int size =
                packed.reveal().requireSize(packedSize(method), "packed keys").size();
        int kAutEnd = method == EapMethod.AKA_PRIME ? 48 : 32;
        return new MethodKeys(method, packed.slice(0, 16), packed.slice(16, kAutEnd), packed.slice(kAutEnd, size));
    }
}
