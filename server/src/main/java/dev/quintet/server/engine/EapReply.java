package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.session.EapSession;

/** What {@link EapService} answers. */
public sealed interface EapReply {
    /**
     * An EAP request for the peer.
     *
     * @param sessionKey what the NAS must send with the response
     * @param repeated whether it is the last one again, after a response that did not match it
     */
    record Challenge(Octets sessionKey, EapPacket request, boolean repeated) implements EapReply {}

    record Accept(EapPacket success, Secret msk, EapSession session) implements EapReply {}

    record Reject(EapPacket packet, Failure failure) implements EapReply {}
}
