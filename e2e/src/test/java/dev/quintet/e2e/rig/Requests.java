package dev.quintet.e2e.rig;

import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.stream.Stream;

/** What a server sent inside the method. */
public final class Requests {
    private Requests() {}

    public static Stream<MethodMessage> in(List<RadiusPacket> replies) {
        return replies.stream()
                .flatMap(reply -> reply.eapMessage().stream())
                .flatMap(eap -> EapPacket.parse(eap).toOptional().stream())
                .flatMap(packet -> MethodMessage.parse(packet).toOptional().stream());
    }

    public static List<String> identityRequests(Authentication authentication) {
        return identityRequests(authentication.replies());
    }

    public static List<String> identityRequests(List<RadiusPacket> replies) {
        return in(replies)
                .flatMap(message -> message.attributes().list().stream())
                .map(Attribute::toString)
                .filter(name -> name.endsWith("_ID_REQ"))
                .toList();
    }
}
