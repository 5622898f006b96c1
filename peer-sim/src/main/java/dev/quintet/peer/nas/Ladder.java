package dev.quintet.peer.nas;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Draws a conversation: the peer on the left, the server on the right, attributes under each arrow. */
public final class Ladder {
    private static final int WIDTH = 74;

    /** What the arrows show already, or what no one reads. */
    private static final Set<Integer> PLUMBING =
            Set.of(RadiusAttribute.EAP_MESSAGE, RadiusAttribute.MESSAGE_AUTHENTICATOR, RadiusAttribute.STATE);

    private final AttributeDictionary dictionary;
    private final List<String> lines = new ArrayList<>();

    private Ladder(AttributeDictionary dictionary) {
        this.dictionary = dictionary;
    }

    public static List<String> draw(Authentication authentication) {
        return draw(authentication, AttributeDictionary.builtIn());
    }

    public static List<String> draw(Authentication authentication, AttributeDictionary dictionary) {
        Ladder ladder = new Ladder(dictionary);
        ladder.lines.add("peer" + " ".repeat(WIDTH - 4) + "server");
        for (int round = 0; round < authentication.responses().size(); round++) {
            EapPacket response = authentication.responses().get(round);
            ladder.arrow("-- ", title(response), "->");
            ladder.details(details(response));
            if (round < authentication.replies().size()) {
                ladder.reply(authentication.replies().get(round));
            }
        }
        return ladder.lines;
    }

    private void reply(RadiusPacket reply) {
        Optional<EapPacket> eap =
                reply.eapMessage().flatMap(bytes -> EapPacket.parse(bytes).toOptional());
        String title = eap.map(Ladder::title).orElse("no valid EAP");
        arrow("<- ", reply.code() == RadiusPacket.ACCESS_CHALLENGE ? title : reply.title() + ", " + title, "--");
        eap.ifPresent(packet -> details(details(packet)));
        reply.attributes().stream()
                .filter(attribute -> !PLUMBING.contains(attribute.type()))
                .forEach(attribute -> details(List.of(dictionary.describe(attribute))));
    }

    private static String title(EapPacket packet) {
        if (packet.type() == EapPacket.NO_TYPE && packet.data().isEmpty()) {
            return packet.code() == EapPacket.Code.SUCCESS ? "EAP-Success" : "EAP-Failure";
        }
        return switch (packet.type()) {
            case EapPacket.IDENTITY -> "EAP Identity";
            case EapPacket.NOTIFICATION -> "EAP Notification";
            case EapPacket.NAK -> "EAP Nak";
            default -> MethodMessage.parse(packet).fold(MethodMessage::title, problem -> "EAP type " + packet.type());
        };
    }

    private static List<String> details(EapPacket packet) {
        return switch (packet.type()) {
            case EapPacket.NO_TYPE -> List.of();
            case EapPacket.IDENTITY, EapPacket.NOTIFICATION ->
                List.of(packet.data().printable());
            case EapPacket.NAK ->
                packet.data().split(1).stream()
                        .map(type -> EapMethod.ofType(type.u8(0))
                                .map(EapMethod::title)
                                .orElse("type " + type.u8(0)))
                        .toList();
            default ->
                MethodMessage.parse(packet)
                        .fold(
                                message -> message.attributes().list().stream()
                                        .map(Attribute::toString)
                                        .toList(),
                                List::of);
        };
    }

    private void arrow(String tail, String title, String head) {
        String label = tail + title + " ";
        lines.add(" |" + label + "-".repeat(Math.max(0, WIDTH - label.length() - head.length())) + head + "|");
    }

    private void details(List<String> items) {
        int room = WIDTH - 6;
        StringBuilder row = new StringBuilder();
        for (String item : items) {
            if (!row.isEmpty() && row.length() + 1 + item.length() > room) {
                flush(row, room);
            }
            row.append(row.isEmpty() ? "" : " ").append(item);
        }
        flush(row, room);
    }

    private void flush(StringBuilder row, int room) {
        for (int at = 0; at < row.length(); at += room) {
            String part = row.substring(at, Math.min(row.length(), at + room));
            lines.add(" |     " + part + " ".repeat(room - part.length()) + " |");
        }
        row.setLength(0);
    }
}
