package dev.quintet.server.radius;

import dev.quintet.server.outcome.Dialogue;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;

/**
 * RFC 3579 section 3 wants a User-Name in an accept. The request's own tells the NAS nothing new, so a pseudonym stays
 * one. A name that holds the IMSI is not repeated, since no reply may reveal that.
 */
public final class UserNameEcho implements AcceptAttributes {
    @Override
    public List<RadiusAttribute> of(Dialogue dialogue, RadiusPacket lastRequest) {
        String imsi = dialogue.conversation().imsi().orElseThrow().digits();
        return lastRequest
                .find(RadiusAttribute.USER_NAME)
                .filter(name -> !name.latin1().contains(imsi))
                .map(name -> List.of(new RadiusAttribute(RadiusAttribute.USER_NAME, name)))
                .orElse(List.of());
    }
}
