package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import dev.quintet.server.policy.PolicySettings;
import dev.quintet.server.session.EapSession;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;

/**
 * Chargeable-User-Identity, for a NAS that asks (RFC 4372 section 2.1). It is a keyed hash that stays the same for a
 * subscriber, an Operator-Name and a period, so that visited networks can bill and block but not compare notes.
 */
public final class ChargeableIdentity implements AcceptAttributes {
    private static final int SIZE = 16;

    private final Secret key;
    private final long lifetimeSeconds;

    public ChargeableIdentity(Sealer sealer, PolicySettings settings) {
        key = sealer.derive("Chargeable-User-Identity");
        lifetimeSeconds = settings.cuiLifetime().toSeconds();
    }

    @Override
    public List<RadiusAttribute> of(EapSession session, RadiusPacket lastRequest) {
        if (lastRequest.all(RadiusAttribute.CHARGEABLE_USER_IDENTITY).isEmpty()) {
            return List.of();
        }
        Octets subject = Octets.utf8(session.start().getEpochSecond() / lifetimeSeconds + " "
                + session.state().imsi().orElseThrow() + " ");
        Octets hash = Hash.SHA256.hmac(
                key, subject, lastRequest.find(RadiusAttribute.OPERATOR_NAME).orElse(Octets.EMPTY));
        return List.of(RadiusAttribute.of(
                RadiusAttribute.CHARGEABLE_USER_IDENTITY, hash.slice(0, SIZE).hex()));
    }
}
