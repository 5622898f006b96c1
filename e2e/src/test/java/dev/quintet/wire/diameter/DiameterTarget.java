package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.fuzz.Keys;
import dev.quintet.fuzz.Target;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An input is a message, whose length is put right. Every reader of AVPs gets it, and every refusal must be sendable. */
public final class DiameterTarget implements Target {
    private static final Node NODE = new Node("hss.example.org", "example.org");
    private static final MultimediaAuth PLAIN = new MultimediaAuth(Keys.IMSI, 1, Octets.EMPTY, Optional.empty());
    private static final MultimediaAuth PRIME =
            new MultimediaAuth(Keys.IMSI, 2, Octets.utf8("WLAN"), Optional.of(Keys.RESYNC));

    private interface Reader {
        void read(Avps avps) throws AvpException;
    }

    private static final List<Reader> READERS = List.of(
            Avps::requireKnown,
            Node::originOf,
            Capabilities::of,
            avps -> Target.require(!Result.of(avps).toString().isEmpty(), "a result has a name"),
            Swx::bars,
            PLAIN::quintets,
            PRIME::quintets,
            DiameterTarget::readRequest);

    @Override
    public List<Octets> seeds() {
        DiameterMessage request = new DiameterMessage(
                        DiameterMessage.REQUEST, Swx.MULTIMEDIA_AUTH, Swx.APPLICATION, 1, 2, Avps.NONE)
                .plus(List.of(AvpType.SESSION_ID.of("aaa;1")))
                .plus(NODE.asOrigin());
        return Stream.of(
                        request.plus(PLAIN.request()),
                        request.plus(PRIME.request()),
                        request.plus(Capabilities.ours(InetAddress.getLoopbackAddress())),
                        request.plus(Swx.assignment(Keys.IMSI, Swx.REGISTRATION)),
                        request.plus(Swx.termination(Keys.IMSI)),
                        request.answer(NODE, PLAIN.answer(List.of(Keys.QUINTET))),
                        request.answer(NODE, PRIME.answer(List.of(Keys.QUINTET, Keys.QUINTET))),
                        request.answer(NODE, Response.of(Result.SUCCESS, Swx.profile(true, Optional.of("15550100")))),
                        request.answer(NODE, Response.refusal(Result.USER_UNKNOWN, "unknown")))
                .map(DiameterMessage::encode)
                .toList();
    }

    @Override
    public void check(Octets input) {
        if (input.size() < DiameterMessage.PREFIX_SIZE) {
            return;
        }
        Octets frame = input.overwrite(1, Octets.ofNumber(input.size(), 3));
        DiameterMessage.size(frame.slice(0, DiameterMessage.PREFIX_SIZE))
                .toOptional()
                .flatMap(size -> DiameterMessage.parse(frame).toOptional())
                .ifPresent(DiameterTarget::checkMessage);
    }

    private static void checkMessage(DiameterMessage message) {
        requireRoundTrip(message);
        for (Reader reader : READERS) {
            try {
                reader.read(message.avps());
            } catch (AvpException refusal) {
                requireRoundTrip(message.answer(NODE, refusal.response()));
            }
        }
    }

    private static void readRequest(Avps avps) throws AvpException {
        Optional<MultimediaAuth> request = MultimediaAuth.read(avps);
        if (request.isPresent()) {
            Target.require(
                    MultimediaAuth.read(new Avps(request.get().request())).equals(request),
                    "a request survives a round trip");
        }
    }

    private static void requireRoundTrip(DiameterMessage message) {
        Target.require(
                DiameterMessage.parse(message.encode()).equals(Parsed.ok(message)), "a message survives a round trip");
    }
}
