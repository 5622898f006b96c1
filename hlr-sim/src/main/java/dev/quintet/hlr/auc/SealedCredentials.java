package dev.quintet.hlr.auc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.sealing.Sealer;
import java.util.Optional;

/** A subscriber's credentials as its row holds them. They open in no other row. */
public final class SealedCredentials {
    private final Sealer sealer;

    public SealedCredentials(Sealer sealer) {
        this.sealer = sealer;
    }

    /** Different each time, so two sealed values cannot be compared. */
    public Octets seal(Imsi imsi, Credentials credentials) {
        return sealer.seal(credentials.encodeAsGiven(), imsi.digits());
    }

    /** Empty if the row has been altered. */
    public Optional<Credentials> open(Imsi imsi, Octets sealed) {
        return sealer.open(sealed, imsi.digits())
                .flatMap(encoded -> Credentials.decode(encoded).toOptional());
    }
}
