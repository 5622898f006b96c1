package dev.quintet.server.outcome;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetSocketAddress;
import java.time.Instant;

/** Where and when a conversation began. Text that the NAS did not send is empty. */
public record Call(
        Instant start,
        InetSocketAddress nas,
        String client,
        Octets nasIdentifier,
        Octets station,
        Octets calledStation) {
    public static Call of(Instant start, InetSocketAddress nas, String client, RadiusPacket first) {
        return new Call(
                start,
                nas,
                client,
                first.find(RadiusAttribute.NAS_IDENTIFIER).orElse(Octets.EMPTY),
                first.find(RadiusAttribute.CALLING_STATION_ID).orElse(Octets.EMPTY),
                first.find(RadiusAttribute.CALLED_STATION_ID).orElse(Octets.EMPTY));
    }
}
