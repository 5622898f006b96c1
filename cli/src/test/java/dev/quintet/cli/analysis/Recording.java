package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A conversation's EAP packets, from EAP-Request/Identity on, and the hops that could have carried them. */
record Recording(List<EapPacket> packets, Optional<Secret> msk) {
    static final SharedSecret SECRET = secret("testing123");

    static SharedSecret secret(String text) {
        return SharedSecret.parse(text).orThrow(IllegalStateException::new);
    }

    Recording part(int from, int to) {
        return new Recording(packets.subList(from, to), msk);
    }

    Recording without(int index) {
        List<EapPacket> rest = new ArrayList<>(packets);
        rest.remove(index);
        return new Recording(rest, msk);
    }

    Recording changing(UnaryOperator<EapPacket> change) {
        return new Recording(packets.stream().map(change).toList(), msk);
    }

    Recording withMsk(UnaryOperator<Octets> change) {
        return new Recording(packets, msk.map(key -> new Secret(change.apply(key.reveal()))));
    }

    CapturedConversation captured(Gap... gaps) {
        return on(List.of(radius("aaa", 1, SECRET, SECRET)), gaps);
    }

    CapturedConversation on(List<Hop> hops, Gap... gaps) {
        Result result = switch (packets.get(packets.size() - 1).code()) {
            case SUCCESS -> Result.ACCEPT;
            case FAILURE -> Result.REJECT;
            default -> Result.TIMEOUT;
        };
        return new CapturedConversation(hops, result, Set.of(gaps));
    }

    Hop eapol() {
        List<CapturedMessage> messages = new ArrayList<>();
        packets.forEach(packet -> messages.add(message(messages.size() + 1, packet, null, null)));
        return new Hop(Hop.Protocol.EAPOL, "02:00:00:00:00:01", "02:00:00:00:00:02", messages);
    }

    Hop radius(String server, long firstFrame, SharedSecret ofClient, SharedSecret ofServer) {
        Randomness randomness = Randomness.from(new Random(firstFrame));
        List<CapturedMessage> messages = new ArrayList<>();
        RadiusPacket request = null;
        for (EapPacket packet : packets) {
            long frame = firstFrame + messages.size();
            List<RadiusAttribute> attributes = new ArrayList<>(RadiusAttribute.eapMessage(packet.encode()));
            if (packet.code() == EapPacket.Code.RESPONSE) {
                request = ofClient.request(messages.size(), randomness.next(16), attributes);
                messages.add(message(frame, packet, request, null));
            } else if (request != null) {
                int code = switch (packet.code()) {
                    case SUCCESS -> RadiusPacket.ACCESS_ACCEPT;
                    case FAILURE -> RadiusPacket.ACCESS_REJECT;
                    default -> RadiusPacket.ACCESS_CHALLENGE;
                };
                if (code == RadiusPacket.ACCESS_ACCEPT && msk.isPresent()) {
                    attributes.addAll(MppeKeys.wrap(msk.get(), ofServer, request, randomness));
                }
                messages.add(message(frame, packet, ofServer.reply(request, code, attributes), request));
            }
        }
        return new Hop(Hop.Protocol.RADIUS, "nas", server, messages);
    }

    static CapturedMessage message(long frame, EapPacket eap, RadiusPacket radius, RadiusPacket request) {
        return new CapturedMessage(
                frame,
                Instant.EPOCH,
                eap.code() == EapPacket.Code.RESPONSE,
                0,
                radius == null ? eap.encode() : radius.encode(),
                false,
                Optional.of(eap.encode()),
                Optional.ofNullable(radius),
                Optional.empty(),
                Optional.ofNullable(request));
    }
}
