package dev.quintet.server.radius;

import dev.quintet.server.session.EapSession;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;

/** Adds to an Access-Accept. It is called on the event loop, so it must not block. */
public interface AcceptAttributes {
    List<RadiusAttribute> of(EapSession session, RadiusPacket lastRequest);
}
