package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.server.session.EapSession;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;

/**
 * RFC 3579 section 3 wants a User-Name in an accept. The request's own tells the NAS nothing new, so a pseudonym stays
 * one. Of a name that holds the IMSI only the realm is repeated, since no reply may reveal that.
 */
public final class UserNameEcho implements AcceptAttributes {
    private static final Nai ANONYMOUS = Nai.of("anonymous");
    private static final int MAX_REALM_SIZE =
            RadiusAttribute.MAX_VALUE_SIZE - ANONYMOUS.bytes().size() - 1;

    @Override
    public List<RadiusAttribute> of(EapSession session, RadiusPacket lastRequest) {
        String imsi = session.state().imsi().orElseThrow().digits();
        return lastRequest
                .find(RadiusAttribute.USER_NAME)
                .map(name -> name.latin1().contains(imsi) ? anonymous(new Nai(name).withoutTrailingNuls(), imsi) : name)
                .map(name -> List.of(new RadiusAttribute(RadiusAttribute.USER_NAME, name)))
                .orElse(List.of());
    }

    private static Octets anonymous(Nai name, String imsi) {
        return ANONYMOUS
                .inRealm(name.realm().contains(imsi) || name.realm().length() > MAX_REALM_SIZE ? "" : name.realm())
                .bytes();
    }
}
