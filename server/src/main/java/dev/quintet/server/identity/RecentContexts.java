package dev.quintet.server.identity;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.ReauthContext;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The re-authentication contexts that this server committed last, which spare most fast re-authentications a read. It is
 * only a copy: the accept still has to spend the identity in the database. The entries lie in one array, which gives the
 * collector nothing to do.
 */
final class RecentContexts {
    private static final int SLOT_COUNT = 1 << 17;

    private static final int METHOD_AT = Aes.BLOCK;
    private static final int COUNTER_AT = METHOD_AT + 1;
    private static final int EXPIRY_AT = COUNTER_AT + Integer.BYTES;
    private static final int KEYS_AT = EXPIRY_AT + Long.BYTES;
    private static final int ENTRY_SIZE = KEYS_AT + MethodKeys.packedSize(EapMethod.AKA_PRIME);

    private final Slots slots = new Slots(SLOT_COUNT);
    private final ByteBuffer entries = ByteBuffer.allocate(SLOT_COUNT * ENTRY_SIZE);
    private final @Nullable Octets[] networkNames = new Octets[SLOT_COUNT];

    /** They come from the settings, so there are few. */
    private final Map<Octets, Octets> distinctNames = new HashMap<>();

    synchronized void add(Octets token, ReauthContext context, Instant expiry) {
        int slot = slots.of(context.imsi(), context.keys().method());
        int at = slot * ENTRY_SIZE;
        token.copyTo(entries.array(), at);
        entries.put(at + METHOD_AT, (byte) context.keys().method().type())
                .putInt(at + COUNTER_AT, context.counter())
                .putLong(at + EXPIRY_AT, expiry.toEpochMilli());
        context.keys().pack().reveal().copyTo(entries.array(), at + KEYS_AT);
        if (!context.networkName().equals(networkNames[slot])) {
            networkNames[slot] = distinctNames.computeIfAbsent(context.networkName(), name -> name);
        }
    }

    synchronized Optional<ReauthContext> find(IdentityCipher.Claim claim, Instant now) {
        int slot = slots.of(claim.imsi(), claim.method());
        int at = slot * ENTRY_SIZE;
        if (!holds(at, claim.method(), claim.token()) || now.toEpochMilli() >= entries.getLong(at + EXPIRY_AT)) {
            return Optional.empty();
        }
        Secret packed = new Secret(read(at + KEYS_AT, MethodKeys.packedSize(claim.method())));
        return Optional.of(new ReauthContext(
                claim.imsi(),
                MethodKeys.unpack(claim.method(), packed),
                entries.getInt(at + COUNTER_AT),
                requireNonNull(networkNames[slot])));
    }

    /** Follows a fast re-authentication, if its context is here. */
    synchronized void advance(Confirmation.Fast fast, Octets spent, Octets next) {
        int at = slots.of(fast.imsi(), fast.method()) * ENTRY_SIZE;
        if (holds(at, fast.method(), spent)) {
            next.copyTo(entries.array(), at);
            entries.putInt(at + COUNTER_AT, fast.counter());
        }
    }

    synchronized void forget(Imsi imsi, EapMethod method) {
        int at = slots.of(imsi, method) * ENTRY_SIZE;
        Arrays.fill(entries.array(), at, at + ENTRY_SIZE, (byte) 0);
    }

    private boolean holds(int at, EapMethod method, Octets token) {
        return entries.get(at + METHOD_AT) == method.type()
                && read(at, Aes.BLOCK).equals(token);
    }

    private Octets read(int at, int size) {
        return Octets.copyOf(entries.array(), at, at + size);
    }
}
