package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.keys.MethodKeys;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Encrypts and signs a message however malformed it is, so that the fuzzer gets past AT_MAC and into AT_ENCR_DATA. */
final class Sealing {
    private static final int FIRST_ATTRIBUTE = 8;
    private static final int AT_MAC = 11;
    private static final int AT_IV = 129;
    private static final int AT_ENCR_DATA = 130;

    /** Where an attribute's value lies, after its two reserved bytes. */
    private record Span(int from, int to) {
        Octets in(Octets packet) {
            return packet.slice(from, to);
        }
    }

    private Sealing() {}

    static Octets open(Octets packet, MethodKeys keys) {
        return crypt(packet, (iv, data) -> Aes.decryptCbc(keys.kEncr(), iv, data));
    }

    static Octets seal(Octets plain, MethodKeys keys, Octets macExtra) {
        Octets packet = crypt(plain, (iv, data) -> Aes.encryptCbc(keys.kEncr(), iv, data));
        return find(packet, AT_MAC)
                .map(mac -> packet.overwrite(
                        mac.from(),
                        keys.mac(packet.overwrite(mac.from(), Octets.zeros(MethodKeys.MAC_SIZE)), macExtra)))
                .orElse(packet);
    }

    /** What a forger without the key would send: nothing that has to decrypt. */
    static Octets withoutEncryption(Octets packet) {
        return without(without(packet, AT_IV), AT_ENCR_DATA);
    }

    private static Octets without(Octets packet, int type) {
        return find(packet, type)
                .map(span -> Octets.concat(packet.slice(0, span.from() - 4), packet.from(span.to())))
                .orElse(packet);
    }

    private static Octets crypt(Octets packet, BinaryOperator<Octets> cipher) {
        return find(packet, AT_IV)
                .flatMap(iv -> find(packet, AT_ENCR_DATA)
                        .map(data -> packet.overwrite(
                                data.from(), cipher.apply(iv.in(packet).slice(0, Aes.BLOCK), data.in(packet)))))
                .orElse(packet);
    }

    /** The first attribute of a type whose value is whole blocks. */
    private static Optional<Span> find(Octets packet, int type) {
        int at = FIRST_ATTRIBUTE;
        while (at + 2 <= packet.size() && packet.u8(at + 1) > 0) {
            int end = at + 4 * packet.u8(at + 1);
            if (packet.u8(at) == type && end <= packet.size() && end > at + 4 && (end - at - 4) % Aes.BLOCK == 0) {
                return Optional.of(new Span(at + 4, end));
            }
            at = end;
        }
        return Optional.empty();
    }
}
