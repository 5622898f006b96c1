package dev.quintet.server.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ReauthContext;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecentIdentitiesTest {
    private static final Imsi IMSI = new Imsi("001010000000001");
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final Instant REAUTH_EXPIRY = NOW.plusSeconds(60);

    private final Randomness randomness = Randomness.from(new Random(4187));
    private final Octets reauthId = randomness.next(16);
    private final Octets next = randomness.next(16);
    private final RecentIdentities recent = new RecentIdentities(true);

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aContextFollowsItsFastReauthentications(EapMethod method) {
        ReauthContext context = replace(recent, method);
        assertThat(context(method, reauthId, NOW)).contains(new Event.ReauthKnown(context));

        spend(method, true);
        assertThat(context(method, reauthId, NOW)).isEmpty();
        assertThat(context(method, next, NOW))
                .contains(new Event.ReauthKnown(new ReauthContext(IMSI, context.keys(), 1, context.networkName())));
        assertThat(context(method, next, REAUTH_EXPIRY)).isEmpty();
    }

    @Test
    void aContextThatTheDatabaseRefusedOrRevokedIsForgotten() {
        replace(recent, EapMethod.AKA);
        spend(EapMethod.AKA, false);
        assertThat(context(EapMethod.AKA, reauthId, NOW)).isEmpty();
        assertThat(context(EapMethod.AKA, next, NOW)).isEmpty();

        replace(recent, EapMethod.SIM);
        recent.follow(new Written.Revoked(IMSI));
        assertThat(context(EapMethod.SIM, reauthId, NOW)).isEmpty();
    }

    @Test
    void aReplicaKeepsNoContexts() {
        RecentIdentities replica = new RecentIdentities(false);
        replace(replica, EapMethod.AKA);
        assertThat(replica.find(claim(EapMethod.AKA, IdentityKind.REAUTH, reauthId), NOW))
                .isEmpty();
    }

    @Test
    void aContextServesOnlyItsOwnMethodAndKind() {
        replace(recent, EapMethod.AKA);
        assertThat(context(EapMethod.SIM, reauthId, NOW)).isEmpty();
        assertThat(recent.find(claim(EapMethod.AKA, IdentityKind.PSEUDONYM, reauthId), NOW))
                .isEmpty();
    }

    private ReauthContext replace(RecentIdentities target, EapMethod method) {
        MethodKeys keys = MethodKeys.unpack(method, new Secret(randomness.next(MethodKeys.packedSize(method))));
        ReauthContext context = new ReauthContext(IMSI, keys, 0, Octets.utf8("WLAN"));
        Confirmation.Full full = new Confirmation.Full(Optional.empty(), Optional.empty(), context);
        target.follow(new Written.Replaced(full, Optional.of(reauthId), REAUTH_EXPIRY, Optional.empty()));
        return context;
    }

    private void spend(EapMethod method, boolean valid) {
        Confirmation.Fast fast = new Confirmation.Fast(IMSI, method, Nai.of(""), Optional.empty(), 1);
        recent.follow(new Written.Spent(
                fast, reauthId, Optional.of(next), valid ? Optional.empty() : Optional.of(Cause.BARRED.because(""))));
    }

    private Optional<Event> context(EapMethod method, Octets token, Instant now) {
        return recent.find(claim(method, IdentityKind.REAUTH, token), now);
    }

    private static IdentityCipher.Claim claim(EapMethod method, IdentityKind kind, Octets token) {
        return new IdentityCipher.Claim(IMSI, method, kind, token, Optional.empty());
    }
}
