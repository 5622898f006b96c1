package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusListener;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.stream.Stream;

/** An authenticated, new request, and the way to answer it. */
record AccessRequest(
        RadiusListener.Origin origin,
        RadiusClients.Client client,
        RadiusPacket packet,
        ReplyCache.Entry cached,
        Drops drops) {
    void reply(int code, List<RadiusAttribute> attributes) {
        RadiusPacket reply = client.secret().reply(packet, code, attributes);
        if (reply.size() > RadiusPacket.MAX_SIZE) {
            drop(Drops.Reason.REPLY_TOO_LARGE, "its Proxy-State attributes leave no room for the reply.");
            return;
        }
        Octets bytes = reply.encode();
        cached.answered(bytes);
        origin.reply(bytes);
    }

    void reply(int code, EapPacket eap, List<RadiusAttribute> more) {
        reply(
                code,
                Stream.concat(RadiusAttribute.eapMessage(eap.encode()).stream(), more.stream())
                        .toList());
    }

    void drop(Drops.Reason reason, String explanation) {
        drops.record(reason, origin.address(), explanation);
    }
}
