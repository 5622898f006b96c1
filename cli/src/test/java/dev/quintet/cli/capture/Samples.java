package dev.quintet.cli.capture;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Made-up EAP-AKA conversations, which are well-formed but fit no key. */
public final class Samples {
    private static final SharedSecret SECRET = SharedSecret.parse("testing123").orThrow(IllegalStateException::new);
    private static final AtomicInteger authenticators = new AtomicInteger();

    /** What a capture yielded. */
    record Read(List<CapturedConversation> conversations, CaptureSummary summary) {
        /** Such as {@code ACCEPT 1 2x2 | 3 4 [END]}: each hop's frames, how often one was sent, and the gaps. */
        List<String> outlines() {
            return conversations.stream()
                    .map(each -> each.result() + " "
                            + each.hops().stream().map(Read::frames).collect(Collectors.joining(" | "))
                            + (each.gaps().isEmpty() ? "" : " " + each.gaps()))
                    .toList();
        }

        Hop firstHop() {
            return conversations.get(0).hops().get(0);
        }

        private static String frames(Hop hop) {
            return hop.messages().stream()
                    .map(each -> each.frame() + (each.retransmissions() > 0 ? "x" + (each.retransmissions() + 1) : ""))
                    .collect(Collectors.joining(" "));
        }
    }

    /** A RADIUS client and its server, with the numbers of their hosts. */
    public record Link(int client, int clientPort, int server, int serverPort) {
        public static final Link DIRECT = new Link(1, 40_000, 2, 31_812);

        public Octets frame(RadiusPacket packet) {
            return frame(packet.encode());
        }

        /** Raw IPv4, in the direction that the code implies. */
        Octets frame(Octets radius) {
            return radius.u8(0) == RadiusPacket.ACCESS_REQUEST || radius.u8(0) == RadiusPacket.STATUS_SERVER
                    ? Frames.ipv4(client, server, Frames.UDP, Frames.udp(clientPort, serverPort, radius))
                    : Frames.ipv4(server, client, Frames.UDP, Frames.udp(serverPort, clientPort, radius));
        }

        public List<Octets> frames(List<RadiusPacket> packets) {
            return packets.stream().map(this::frame).toList();
        }
    }

    private Samples() {}

    static Read read(Octets file) {
        List<CapturedConversation> conversations = new ArrayList<>();
        try {
            return new Read(
                    conversations,
                    Capture.open(new ByteArrayInputStream(file.toArray())).read(conversations::add));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    public static CaptureFile file(int linkType, List<Octets> frames) {
        CaptureFile file = new CaptureFile(linkType);
        frames.forEach(file::add);
        return file;
    }

    /** The six EAP packets from the identity to the success. All users have the same Identifiers and outer identity. */
    public static List<Octets> eap(int user) {
        Octets identity = Octets.utf8("000101%010d".formatted(user));
        Octets random = Octets.ofNumber(user, 4).padTo(16, 0x5a);
        Octets mac = Octets.concat(Octets.of(11, 5, 0, 0), random);
        return List.of(
                EapPacket.response(1, EapPacket.IDENTITY, Octets.utf8("anonymous@example.org"))
                        .encode(),
                EapPacket.request(2, 23, Octets.fromHex("050000 0d010000")).encode(),
                EapPacket.response(2, 23, Octets.concat(Octets.fromHex("050000 0e050010"), identity))
                        .encode(),
                EapPacket.request(
                                3,
                                23,
                                Octets.concat(
                                        Octets.fromHex("010000 01050000"), random, Octets.of(2, 5, 0, 0), random, mac))
                        .encode(),
                EapPacket.response(3, 23, Octets.concat(Octets.fromHex("010000 03030040 a54211d5e3ba50bf"), mac))
                        .encode(),
                EapPacket.success(3).encode());
    }

    /** Those packets in RADIUS, with a new State in each round, and Identifiers that count up from this one. */
    public static List<RadiusPacket> radius(int user, int identifier, RadiusAttribute... more) {
        List<Octets> eap = eap(user);
        List<RadiusPacket> packets = new ArrayList<>();
        List<RadiusAttribute> state = List.of();
        for (int round = 0; round < 3; round++) {
            List<RadiusAttribute> attributes = new ArrayList<>(List.of(
                    RadiusAttribute.of(RadiusAttribute.USER_NAME, "anonymous@example.org"),
                    RadiusAttribute.of(RadiusAttribute.CALLING_STATION_ID, "02-00-00-00-00-%02X".formatted(user))));
            attributes.addAll(RadiusAttribute.eapMessage(eap.get(2 * round)));
            attributes.addAll(state);
            attributes.addAll(List.of(more));
            RadiusPacket request = request((identifier + round) & 0xff, attributes);
            state = round == 2 ? List.of() : List.of(RadiusAttribute.of(RadiusAttribute.STATE, user + "/" + round));
            List<RadiusAttribute> answer = new ArrayList<>(RadiusAttribute.eapMessage(eap.get(2 * round + 1)));
            answer.addAll(state);
            packets.add(request);
            packets.add(
                    reply(request, round == 2 ? RadiusPacket.ACCESS_ACCEPT : RadiusPacket.ACCESS_CHALLENGE, answer));
        }
        return packets;
    }

    /** Signed anew, with an authenticator that no other request has. */
    public static RadiusPacket request(int identifier, List<RadiusAttribute> attributes) {
        return SECRET.request(
                identifier,
                Octets.ofNumber(authenticators.incrementAndGet(), 4).padTo(16, 0xa5),
                attributes.stream()
                        .filter(each -> each.type() != RadiusAttribute.MESSAGE_AUTHENTICATOR)
                        .toList());
    }

    static RadiusPacket reply(RadiusPacket request, int code, List<RadiusAttribute> attributes) {
        return SECRET.reply(request, code, attributes);
    }
}
