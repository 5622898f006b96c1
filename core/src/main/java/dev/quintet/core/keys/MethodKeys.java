package dev.quintet.core.keys;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;

/**
 * The keys that a full authentication leaves behind, which its fast re-authentications use again.
 *
 * @param reauthKey MK, or K_re in EAP-AKA'
 * @param forwardSecret whether K_re comes from an ECDHE exchange (RFC 9678)
 */
public record MethodKeys(EapMethod method, Secret kEncr, Secret kAut, Secret reauthKey, boolean forwardSecret) {
    public static final int MAC_SIZE = 16;

    /** The value of AT_MAC, over a packet whose own MAC is zeroed. */
    public Octets mac(Octets packet, Octets extra) {
        return method.hash().hmac(kAut, packet, extra).slice(0, MAC_SIZE);
    }

    /** The stored form: K_encr, K_aut, the re-authentication key and, in EAP-AKA', a byte for {@code forwardSecret}. */
    public Secret pack() {
        Octets flag = method == EapMethod.AKA_PRIME ? Octets.of(forwardSecret ? 1 : 0) : Octets.EMPTY;
        return new Secret(Octets.concat(kEncr.reveal(), kAut.reveal(), reauthKey.reveal(), flag));
    }

    public static int packedSize(EapMethod method) {
        return method == EapMethod.AKA_PRIME ? 16 + 32 + 32 + 1 : 16 + 16 + 20;
    }

    public static MethodKeys unpack(EapMethod method, Secret packed) {
        Octets bytes = packed.reveal().requireSize(packedSize(method), "packed keys");
        return method == EapMethod.AKA_PRIME
                ? new MethodKeys(
                        method, packed.slice(0, 16), packed.slice(16, 48), packed.slice(48, 80), bytes.u8(80) == 1)
                : new MethodKeys(method, packed.slice(0, 16), packed.slice(16, 32), packed.slice(32, 52), false);
    }
}
