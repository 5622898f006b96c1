package dev.quintet.wire.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.keys.SessionKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The MSK on its way to the NAS: its first half as MS-MPPE-Recv-Key, its second as MS-MPPE-Send-Key (RFC 2548). */
public final class MppeKeys {
    static final int MICROSOFT = 311;
    private static final Octets VENDOR = Octets.ofNumber(MICROSOFT, 4);
    private static final int SEND_KEY = 16;
    private static final int RECV_KEY = 17;
    private static final Map<Integer, String> NAMES =
            Map.of(SEND_KEY, "MS-MPPE-Send-Key", RECV_KEY, "MS-MPPE-Recv-Key");
    private static final int BLOCK = 16;
    private static final int HALF = SessionKeys.KEY_SIZE / 2;

    private MppeKeys() {}

    public static List<RadiusAttribute> wrap(
            Secret msk, SharedSecret secret, RadiusPacket request, Randomness randomness) {
        // Section 2.4.2: a salt has its first bit set, and is unique within the packet.
        int salt = randomness.next(2).u16(0) | 0x8000;
        return List.of(
                wrap(RECV_KEY, msk.slice(0, HALF), salt, secret, request),
                wrap(SEND_KEY, msk.slice(HALF, 2 * HALF), salt ^ 1, secret, request));
    }

    /** The receive key followed by the send key. */
    public static Parsed<Secret> unwrap(RadiusPacket accept, SharedSecret secret, RadiusPacket request) {
        return Parsed.by(() -> {
            List<RadiusAttribute> microsoft = new ArrayList<>();
            for (RadiusAttribute attribute : accept.all(RadiusAttribute.VENDOR_SPECIFIC)) {
                if (attribute.value().startsWith(VENDOR)) {
                    microsoft.addAll(RadiusAttribute.parseAll(attribute.value().from(VENDOR.size())));
                }
            }
            return new Secret(Octets.concat(
                    unwrap(microsoft, RECV_KEY, secret, request), unwrap(microsoft, SEND_KEY, secret, request)));
        });
    }

    private static RadiusAttribute wrap(int type, Secret key, int salt, SharedSecret secret, RadiusPacket request) {
        Octets saltBytes = Octets.ofNumber(salt, 2);
        Octets plaintext = Octets.concat(Octets.of(HALF), key.reveal()).padTo(HALF + BLOCK, 0);
        Octets value = Octets.concat(saltBytes, crypt(plaintext, true, saltBytes, secret, request));
        return new RadiusAttribute(
                RadiusAttribute.VENDOR_SPECIFIC, Octets.concat(VENDOR, new RadiusAttribute(type, value).encode()));
    }

    private static Octets unwrap(List<RadiusAttribute> microsoft, int type, SharedSecret secret, RadiusPacket request)
            throws MalformedException {
        String name = requireNonNull(NAMES.get(type));
        Octets value = microsoft.stream()
                .filter(attribute -> attribute.type() == type)
                .findFirst()
                .orElseThrow(() -> new MalformedException(name + " is missing"))
                .value();
        if (value.size() % BLOCK != 2) {
            throw new MalformedException(name + " must hold a salt and whole blocks, not " + value.size() + " bytes");
        }
        return new OctetReader(crypt(value.from(2), false, value.slice(0, 2), secret, request)).counted(name);
    }

    private static Octets crypt(
            Octets input, boolean encrypting, Octets salt, SharedSecret secret, RadiusPacket request) {
        List<Octets> output = new ArrayList<>();
        Octets chain = Octets.concat(request.authenticator(), salt);
        for (Octets block : input.split(BLOCK)) {
            Octets result = block.xor(Hash.MD5.digest(secret.key().reveal(), chain));
            output.add(result);
            chain = encrypting ? result : block;
        }
        return Octets.concat(output);
    }
}
