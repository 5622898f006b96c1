package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Triplet;
import dev.quintet.fuzz.Keys;
import dev.quintet.fuzz.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An input is an IPA frame without its length. */
public final class GsupTarget implements Target {
    @Override
    public List<Octets> seeds() {
        Optional<Triplet> triplet = Optional.of(Keys.RIGHT.triplet(Keys.RAND));
        Optional<Quintet> quintet = Optional.of(Keys.QUINTET);
        Stream<GsupMessage> messages = Stream.of(
                new GsupMessage.AuthInfoRequest(Keys.IMSI, 1, false, Optional.empty()),
                new GsupMessage.AuthInfoRequest(Keys.IMSI, 5, true, Optional.of(Keys.RESYNC)),
                new GsupMessage.AuthInfoResult(
                        Keys.IMSI,
                        List.of(
                                new GsupMessage.Tuple(triplet, quintet),
                                new GsupMessage.Tuple(triplet, Optional.empty()),
                                new GsupMessage.Tuple(Optional.empty(), quintet))),
                new GsupMessage.AuthInfoError(Keys.IMSI, GmmCause.NETWORK_FAILURE),
                new GsupMessage.CancelRequest(Keys.IMSI),
                new GsupMessage.CancelAnswer(Keys.IMSI, false));
        return Stream.concat(messages.map(IpaFrame::of), Stream.of(IpaFrame.identity("aaa"), IpaFrame.IDENTITY_REQUEST))
                .map(frame -> frame.encode().from(2))
                .toList();
    }

    @Override
    public void check(Octets input) {
        if (input.isEmpty()) {
            return;
        }
        IpaFrame frame = new IpaFrame(input.u8(0), input.from(1));
        frame.clientName()
                .ifPresent(name -> Target.require(
                        IpaFrame.identity(name).clientName().isPresent(), "a name that was read can be sent"));
        frame.gsup().flatMap(bytes -> GsupCodec.parse(bytes).toOptional()).ifPresent(GsupTarget::checkMessage);
    }

    private static void checkMessage(GsupMessage message) {
        if (!(message instanceof GsupMessage.Unusable unusable)) {
            Target.require(again(message).equals(message), "a message survives a round trip");
        } else if (unusable.isRequest()) {
            GsupMessage refusal = again(new GsupMessage.Refusal(unusable.imsi(), unusable.type(), unusable.cause()));
            Target.require(refusal.imsi().equals(unusable.imsi()), "a refusal names the subscriber");
            Target.require(
                    !(refusal instanceof GsupMessage.Unusable other && other.isRequest()),
                    "a refusal is never refused");
        }
    }

    private static GsupMessage again(GsupMessage message) {
        return GsupCodec.parse(GsupCodec.encode(message)).orThrow(IllegalStateException::new);
    }
}
