package dev.quintet.cli.analysis;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.cli.capture.CapturedConversation.Result;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.server.session.Ssid;
import dev.quintet.wire.radius.RadiusAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A conversation's EAP, in rounds.
 *
 * @param rounds from the hop that shows most of the method; of equals, from the one nearest the peer
 */
record Transcript(CapturedConversation conversation, List<Round> rounds) {
    static Transcript of(CapturedConversation conversation) {
        List<Round> best = List.of();
        for (Hop hop : conversation.hops()) {
            List<Round> rounds = rounds(hop);
            if (best.isEmpty() || methodMessages(rounds) > methodMessages(best)) {
                best = rounds;
            }
        }
        return new Transcript(conversation, best);
    }

    static Optional<EapPacket> eap(CapturedMessage message) {
        return message.eap().flatMap(bytes -> EapPacket.parse(bytes).toOptional());
    }

    /** The identity in EAP-Response/Identity or in AT_IDENTITY. */
    static Optional<Nai> identityIn(Round.Packet packet) {
        Optional<Octets> bytes = packet.eap().code() == EapPacket.Code.RESPONSE
                        && packet.eap().type() == EapPacket.IDENTITY
                ? Optional.of(packet.eap().data())
                : packet.message().flatMap(message -> message.attributes().find(AttributeType.AT_IDENTITY));
        return bytes.map(name -> new Nai(name).withoutTrailingNuls());
    }

    private static List<Round> rounds(Hop hop) {
        List<Round> rounds = new ArrayList<>();
        for (CapturedMessage message : hop.messages()) {
            eap(message).ifPresent(packet -> append(packet, rounds));
        }
        return rounds;
    }

    private static void append(EapPacket packet, List<Round> rounds) {
        int last = rounds.size() - 1;
        Optional<Round.Packet> open =
                rounds.isEmpty() ? Optional.empty() : rounds.get(last).request();
        if (packet.code() == EapPacket.Code.REQUEST) {
            // RFC 3579 section 2.2: a server that ignores a response sends its request again.
            if (open.filter(request -> request.eap().equals(packet)).isPresent()) {
                rounds.remove(last);
            }
            rounds.add(new Round(Optional.of(Round.Packet.of(packet)), Optional.empty()));
        } else if (packet.code() == EapPacket.Code.RESPONSE) {
            Optional<Round.Packet> response = Optional.of(Round.Packet.of(packet));
            if (open.filter(request -> request.eap().identifier() == packet.identifier())
                    .isPresent()) {
                rounds.set(last, new Round(open, response));
            } else {
                rounds.add(new Round(Optional.empty(), response));
            }
        }
    }

    private static long methodMessages(List<Round> rounds) {
        return rounds.stream()
                .flatMap(round -> Stream.concat(round.asked().stream(), round.answered().stream()))
                .count();
    }

    boolean isAccepted() {
        return conversation.result() == Result.ACCEPT;
    }

    /** Whether the server sent a reject, or announced one. */
    boolean isRejected() {
        return conversation.result() == Result.REJECT || failureNotification().isPresent();
    }

    /** Whether something between the first and the last captured packet is missing. */
    boolean hasHoles() {
        return conversation.lacks(Gap.PACKET) || conversation.lacks(Gap.TRUNCATED);
    }

    /** Whether the capture has everything up to its last packet. */
    boolean isWhole() {
        return !hasHoles() && !conversation.lacks(Gap.BEGINNING);
    }

    boolean isMasked() {
        return conversation.lacks(Gap.MASKED);
    }

    Optional<Round> last(Predicate<Round> wanted) {
        return rounds.stream().filter(wanted).reduce((earlier, later) -> later);
    }

    Optional<Notification> failureNotification() {
        return rounds.stream()
                .flatMap(round -> round.asked(Subtype.NOTIFICATION).stream())
                .map(Transcript::notification)
                .filter(Notification::impliesFailure)
                .findFirst();
    }

    static Notification notification(MethodMessage request) {
        return new Notification(
                request.attributes().numbers(AttributeType.AT_NOTIFICATION).get(0));
    }

    Stream<CapturedMessage> messages() {
        return conversation.hops().stream().flatMap(hop -> hop.messages().stream());
    }

    /** Every identity on every hop, since a proxy may rewrite them. */
    List<Nai> identities() {
        Stream<Nai> inEap = messages()
                .flatMap(message -> eap(message).map(Round.Packet::of).flatMap(Transcript::identityIn).stream());
        return Stream.concat(inEap, userNames()).distinct().toList();
    }

    Stream<Nai> userNames() {
        return requestValues(RadiusAttribute.USER_NAME).map(Nai::new);
    }

    /** What an end might take for the network name. */
    List<Octets> networkNames() {
        return Stream.of(
                        requestValues(RadiusAttribute.CALLED_STATION_ID)
                                .flatMap(value -> Ssid.inCalledStation(value, name -> false).stream())
                                .map(Ssid::name),
                        requestValues(RadiusAttribute.NAS_IDENTIFIER),
                        identities().stream()
                                .filter(identity -> !identity.isEncrypted())
                                .map(identity -> Octets.fromLatin1(identity.realm())))
                .flatMap(group -> group)
                .distinct()
                .toList();
    }

    private Stream<Octets> requestValues(int type) {
        return messages()
                .filter(CapturedMessage::fromPeer)
                .flatMap(message -> message.radius().flatMap(packet -> packet.find(type)).stream());
    }
}
