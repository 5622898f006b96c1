package dev.quintet.peer.load;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.Sqn;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** What a million devices remember: one array for each device and method, rewritten in place to spare the collector. */
final class Memories {
    private static final int MAX_SIZE = 1024;

    private final Map<EapMethod, byte[][]> packed = new EnumMap<>(EapMethod.class);
    private final ByteBuffer scratch = ByteBuffer.allocate(MAX_SIZE);
    private final long[] sqns;

    Memories(Fleet fleet) {
        sqns = new long[fleet.size()];
        Arrays.fill(sqns, fleet.sqn().value());
    }

    Sqn highestSqn(int device) {
        return new Sqn(sqns[device]);
    }

    void raiseSqn(int device, Sqn sqn) {
        sqns[device] = Math.max(sqns[device], sqn.value());
    }

    /** A re-authentication context is handed out once, and only if {@code fast}. */
    PeerMemory take(int device, EapMethod method, boolean fast) {
        byte[] bytes = of(method)[device];
        if (bytes == null) {
            return PeerMemory.EMPTY;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Octets name = field(in);
        Optional<Nai> pseudonym = name.isEmpty() ? Optional.empty() : Optional.of(new Nai(name));
        int reauthAt = in.position();
        if (!fast || bytes[reauthAt] == 0) {
            return new PeerMemory(pseudonym, Optional.empty());
        }
        PeerMemory.Reauth reauth = new PeerMemory.Reauth(
                new Nai(field(in)), MethodKeys.unpack(method, new Secret(field(in))), in.getChar());
        bytes[reauthAt] = 0;
        return new PeerMemory(pseudonym, Optional.of(reauth));
    }

    void put(int device, EapMethod method, Optional<Nai> pseudonym, Optional<PeerMemory.Reauth> reauth) {
        scratch.clear();
        append(pseudonym.map(Nai::bytes).orElse(Octets.EMPTY));
        if (reauth.isPresent()) {
            append(reauth.get().identity().bytes());
            append(reauth.get().keys().pack().reveal());
            scratch.putChar((char) reauth.get().counter());
        } else {
            append(Octets.EMPTY);
        }
        byte[][] all = of(method);
        if (all[device] == null || all[device].length < scratch.position()) {
            all[device] = new byte[scratch.position()];
        }
        scratch.get(0, all[device], 0, scratch.position());
    }

    private byte[][] of(EapMethod method) {
        return packed.computeIfAbsent(method, unused -> new byte[sqns.length][]);
    }

    private void append(Octets field) {
        scratch.put((byte) field.size()).put(field.toArray());
    }

    private static Octets field(ByteBuffer in) {
        byte[] bytes = new byte[Byte.toUnsignedInt(in.get())];
        in.get(bytes);
        return Octets.copyOf(bytes);
    }
}
