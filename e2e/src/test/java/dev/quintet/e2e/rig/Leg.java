package dev.quintet.e2e.rig;

import dev.quintet.peer.nas.Relay;
import dev.quintet.wire.radius.RadiusPacket;

/** One conversation, a packet at a time. */
public final class Leg {
    private final RawNas nas;
    private final Relay relay;
    private Relay.Next next;
    private RadiusPacket request;

    public Leg(Phone phone, RawNas nas) {
        this.nas = nas;
        relay = new Relay(phone.supplicant(), RawNas.secret(Cli.SECRET), "02-00-00-00-00-09");
        next = relay.start();
    }

    public Relay.Next next() {
        return next;
    }

    public boolean goesOn() {
        return next instanceof Relay.Send;
    }

    public RadiusPacket send(Service server) {
        request = nas.request(((Relay.Send) next).attributes());
        RadiusPacket reply = repeat(server);
        next = relay.receive(reply, request);
        return reply;
    }

    public RadiusPacket repeat(Service server) {
        nas.sendTo(server.radiusPort, request.encode());
        return nas.receive(request);
    }
}
