package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.wire.net.Connection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What both ends of an IPA connection do: cut the stream into frames, and answer pings. */
abstract class IpaConnection extends Connection {
    private static final Logger log = LoggerFactory.getLogger(IpaConnection.class);

    IpaConnection() {
        super(IpaFrame.HEADER_SIZE);
    }

    abstract void onMessage(GsupMessage message);

    void onIdentityRequest() {}

    void onIdentity(String name) {}

    final void send(GsupMessage message) {
        send(IpaFrame.of(message).encode());
    }

    @Override
    protected final Parsed<Integer> frameSize(Octets header) {
        return Parsed.ok(IpaFrame.HEADER_SIZE + header.u16(0));
    }

    @Override
    protected final void onFrame(Octets bytes) {
        IpaFrame frame = new IpaFrame(bytes.u8(2), bytes.from(IpaFrame.HEADER_SIZE));
        if (frame.equals(IpaFrame.PING)) {
            send(IpaFrame.PONG.encode());
        } else if (frame.isIdentityRequest()) {
            onIdentityRequest();
        } else {
            frame.clientName().ifPresent(this::onIdentity);
            frame.gsup().map(GsupCodec::parse).ifPresent(this::onGsup);
        }
    }

    private void onGsup(Parsed<GsupMessage> parsed) {
        if (!(parsed instanceof Parsed.Ok<GsupMessage> ok)) {
            log.debug("Ignored a GSUP message: {}", parsed);
        } else if (ok.value() instanceof GsupMessage.Unusable unusable && unusable.isRequest()) {
            send(new GsupMessage.Refusal(unusable.imsi(), unusable.type(), unusable.cause()));
        } else {
            onMessage(ok.value());
        }
    }
}
