package dev.quintet.cli.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Ladder;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An authentication in words, and as JSON. */
public final class Report {
    record NamedValue(String name, String value) {}

    private Report() {}

    /** The ladder, then the verdict. */
    public static void print(PrintWriter out, Authentication authentication, AttributeDictionary dictionary) {
        Ladder.draw(authentication, dictionary).forEach(out::println);
        out.println(summary(authentication));
    }

    static Map<String, Object> json(Authentication authentication, AttributeDictionary dictionary) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Verdict verdict = authentication.verdict();
        fields.put(
                "result",
                authentication.isAccepted() ? "accept" : verdict instanceof Verdict.Failed ? "reject" : "timeout");
        authentication.method().ifPresent(method -> fields.put("method", method.id()));
        fields.put("kind", authentication.isFast() ? "fast" : "full");
        fields.put("identity", authentication.identity().toString());
        fields.put("identityEncrypted", authentication.identity().isEncrypted());
        group(authentication).ifPresent(group -> fields.put("forwardSecrecy", group.id()));
        fields.put("resynchronised", authentication.wasResynchronised());
        fields.put("roundTrips", authentication.replies().size());
        fields.put("millis", authentication.duration().toMillis());
        if (verdict instanceof Verdict.Failed failed) {
            fields.put("cause", failed.cause());
            fields.put("explanation", failed.explanation());
        } else if (verdict instanceof Verdict.Unanswered unanswered) {
            fields.put("cause", "no-answer");
            fields.put("explanation", unanswered.explanation());
        }
        authentication.replies().stream()
                .filter(reply -> reply.code() != RadiusPacket.ACCESS_CHALLENGE)
                .forEach(last -> fields.put("attributes", replyAttributes(last, dictionary)));
        return fields;
    }

    private static List<NamedValue> replyAttributes(RadiusPacket reply, AttributeDictionary dictionary) {
        return reply.attributes().stream()
                .filter(attribute -> attribute.type() != RadiusAttribute.EAP_MESSAGE
                        && attribute.type() != RadiusAttribute.MESSAGE_AUTHENTICATOR)
                .flatMap(attribute -> dictionary.fields(attribute).stream())
                .map(field -> new NamedValue(field.name(), field.value()))
                .toList();
    }

    /** The first group of the last challenge, if the peer answered with a public key. */
    private static Optional<EcdheGroup> group(Authentication authentication) {
        if (attributes(authentication.responses().stream()).noneMatch(sent -> sent.has(AttributeType.AT_PUB_ECDHE))) {
            return Optional.empty();
        }
        return attributes(authentication.replies().stream()
                        .flatMap(
                                reply -> reply
                                        .eapMessage()
                                        .flatMap(eap -> EapPacket.parse(eap).toOptional())
                                        .stream()))
                .flatMap(received ->
                        received.numbers(AttributeType.AT_KDF_FS).stream().limit(1))
                .reduce((earlier, later) -> later)
                .flatMap(EcdheGroup::ofCode);
    }

    private static Stream<Attributes> attributes(Stream<EapPacket> packets) {
        return packets.flatMap(packet -> MethodMessage.parse(packet).toOptional().stream())
                .map(MethodMessage::attributes);
    }

    private static String summary(Authentication authentication) {
        if (authentication.verdict() instanceof Verdict.Failed failed) {
            return "Failed (" + failed.cause() + "): " + failed.explanation();
        }
        if (!authentication.isAccepted()) {
            return "No answer.";
        }
        String kind = authentication.isFast() ? "fast re-authentication" : "full authentication";
        boolean pseudonym = authentication.identity().kind().equals(Optional.of(IdentityKind.PSEUDONYM));
        return "Accepted: " + authentication.method().map(EapMethod::title).orElse("EAP") + " " + kind
                + (pseudonym ? " by pseudonym" : "")
                + (authentication.identity().isEncrypted() ? " by encrypted IMSI" : "")
                + group(authentication)
                        .map(group -> " with forward secrecy (" + group.title() + ")")
                        .orElse("")
                + (authentication.wasResynchronised() ? " after resynchronisation" : "") + ", "
                + authentication.replies().size() + " round trips, "
                + authentication.duration().toMillis() + " ms. MPPE keys match the MSK.";
    }
}
