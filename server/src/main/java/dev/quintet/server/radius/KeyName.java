package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;

/** EAP-Key-Name, for a NAS that asks with a single zero byte. Any other value asks for nothing (RFC 7268 section 2.2). */
public final class KeyName implements AcceptAttributes {
    private static final Octets ASKING = Octets.of(0);

    @Override
    public List<RadiusAttribute> of(EapSession session, RadiusPacket lastRequest) {
        return lastRequest
                        .find(RadiusAttribute.EAP_KEY_NAME)
                        .filter(ASKING::equals)
                        .isPresent()
                ? List.of(new RadiusAttribute(
                        RadiusAttribute.EAP_KEY_NAME, session.state().sessionId()))
                : List.of();
    }
}
