package dev.quintet.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.wire.radius.AttributeText;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDissection;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An input is read as a datagram, as the attributes of a signed reply, and as an attribute that a user wrote. */
final class RadiusTarget implements Target {
    private static final SharedSecret SECRET = new SharedSecret(new Secret(Octets.utf8("testing123")));
    private static final SharedSecret OTHER = new SharedSecret(new Secret(Octets.utf8("another secret")));
    private static final RadiusPacket REQUEST = SECRET.request(7, Keys.RAND.bytes(), List.of());
    private static final int HEADER_SIZE = 20;

    @Override
    public List<Octets> seeds() {
        List<String> texts = List.of(
                "Session-Timeout = 3600",
                "Service-Type = Framed-User",
                "Framed-IP-Address = 192.0.2.1",
                "NAS-IPv6-Address = 2001:db8::1",
                "Framed-IPv6-Prefix = 2001:db8::/32",
                "Reply-Message = \"hello\"",
                "Event-Timestamp = 1700000000",
                "Vendor-10415-1 = 0x3030",
                "Attribute-200 = 0xff",
                "Tunnel-Type = 13");
        List<List<RadiusAttribute>> contents = new ArrayList<>();
        contents.add(texts.stream()
                .flatMap(text -> AttributeText.parse(text).toOptional().stream())
                .toList());
        contents.add(MppeKeys.wrap(new Secret(Keys.randomness(1).next(64)), SECRET, REQUEST, Keys.randomness(2)));
        for (Octets script : new ServerTarget().seeds().subList(0, 6)) {
            Pieces.split(script.from(1)).forEach(piece -> contents.add(RadiusAttribute.eapMessage(piece.from(1))));
        }
        List<Octets> seeds = new ArrayList<>(texts.stream().map(Octets::utf8).toList());
        contents.forEach(attributes ->
                seeds.add(SECRET.request(7, Keys.RAND.bytes(), attributes).encode()));
        seeds.add(SECRET.hashedRequest(RadiusPacket.ACCOUNTING_REQUEST, 1, contents.get(0))
                .encode());
        return seeds;
    }

    @Override
    public void check(Octets input) {
        checkDatagram(input);
        if (input.size() > HEADER_SIZE && input.u16(2) != input.size()) {
            checkDatagram(input.overwrite(2, Octets.ofNumber(input.size(), 2)));
        }
        AttributeText.parse(new String(input.toArray(), UTF_8)).toOptional().ifPresent(attribute -> {
            Octets reply = SECRET.reply(REQUEST, RadiusPacket.ACCESS_ACCEPT, List.of(attribute))
                    .encode();
            Target.require(
                    RadiusPacket.parse(reply)
                            .toOptional()
                            .orElseThrow()
                            .attributes()
                            .contains(attribute),
                    "a written attribute can be sent");
            checkDatagram(reply);
        });
    }

    private static void checkDatagram(Octets datagram) {
        RadiusPacket.parse(datagram).toOptional().ifPresent(packet -> {
            RadiusPacket rebuilt =
                    new RadiusPacket(packet.code(), packet.identifier(), packet.authenticator(), packet.attributes());
            Target.require(datagram.startsWith(rebuilt.encode()), "a packet encodes to the bytes that came");
            Target.require(
                    OTHER.checkRequest(packet) != SharedSecret.Check.VALID
                            && OTHER.checkReply(packet, REQUEST) == SharedSecret.Check.MISMATCH
                            && !OTHER.verifiesHashedRequest(packet),
                    "nothing verifies without the secret");
            MppeKeys.unwrap(packet, SECRET, REQUEST);
            EapTarget.requirePrintable(packet.toString());
            RadiusDissection dissection = RadiusDissection.of(packet, Optional.empty());
            EapTarget.requirePrintable(dissection.radius());
            EapTarget.requirePrintable(dissection.eap());
            RadiusPacket masked = RadiusPacket.parse(dissection.masked()).orThrow(IllegalStateException::new);
            Target.require(masked.size() == packet.size(), "masking keeps the size");
            Target.require(
                    masked.all(RadiusAttribute.MESSAGE_AUTHENTICATOR).stream()
                            .map(RadiusAttribute::value)
                            .allMatch(value -> value.equals(Octets.zeros(value.size()))),
                    "signatures are masked");
        });
    }
}
