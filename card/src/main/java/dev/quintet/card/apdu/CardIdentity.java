package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import java.util.List;

/** An identity as the WLAN applications hand it out, with its type. */
public record CardIdentity(IdentityKind kind, Nai nai) {
    /** In the order of their codes. */
    private static final List<IdentityKind> KINDS =
            List.of(IdentityKind.PERMANENT, IdentityKind.PSEUDONYM, IdentityKind.REAUTH);

    /** WLAN-SIM section 5.3. */
    public static CardIdentity decode(Octets bytes) throws MalformedException {
        OctetReader reader = new OctetReader(bytes);
        int type = reader.u8("the identity's type");
        if (type >= KINDS.size() || bytes.size() > 1 + Nai.MAX_SIZE) {
            throw new MalformedException("an identity has the type " + type + " and " + (bytes.size() - 1) + " bytes");
        }
        return new CardIdentity(KINDS.get(type), new Nai(reader.rest()));
    }

    public Octets type() {
        return Octets.of(KINDS.indexOf(kind));
    }

    public Octets encode() {
        return Octets.concat(type(), nai.bytes());
    }
}
