package dev.quintet.e2e.rig;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A RADIUS proxy before a test's own server, which plants faults and signs the result. It serves one request at a time. */
public final class FaultyProxy implements AutoCloseable {
    private static final SharedSecret SECRET = new SharedSecret(new Secret(Octets.utf8(Cli.SECRET)));
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    public final int port = Scratch.port();
    public volatile UnaryOperator<EapPacket> toServer = packet -> packet;
    public volatile UnaryOperator<EapPacket> toPeer = packet -> packet;
    public volatile UnaryOperator<Octets> msk = key -> key;

    /** The response that it gives to a request in the peer's place, if any. */
    public volatile Function<EapPacket, Optional<EapPacket>> answer = request -> Optional.empty();

    private final DatagramSocket front = Scratch.unchecked(() -> new DatagramSocket(port, LOOPBACK));
    private final DatagramSocket back = Scratch.unchecked(() -> new DatagramSocket(0, LOOPBACK));
    private int identifier;

    public FaultyProxy(int serverPort) {
        back.connect(LOOPBACK, serverPort);
        new Thread(new FutureTask<>(this::serve)).start();
    }

    public void clearFaults() {
        toServer = packet -> packet;
        toPeer = packet -> packet;
        msk = key -> key;
        answer = request -> Optional.empty();
    }

    @Override
    public void close() {
        front.close();
        back.close();
    }

    private boolean serve() throws IOException {
        while (!front.isClosed()) {
            DatagramPacket datagram = receive(front);
            datagram.setData(relay(parse(datagram)).encode().toArray());
            front.send(datagram);
        }
        return true;
    }

    private RadiusPacket relay(RadiusPacket request) throws IOException {
        RadiusPacket reply = ask(request, request, toServer.apply(eap(request)));
        Optional<EapPacket> own = answer.apply(eap(reply));
        if (own.isPresent()) {
            reply = ask(request, reply, own.get());
        }
        List<RadiusAttribute> attributes = new ArrayList<>(reply.all(RadiusAttribute.STATE));
        attributes.addAll(RadiusAttribute.eapMessage(toPeer.apply(eap(reply)).encode()));
        MppeKeys.unwrap(reply, SECRET, request)
                .toOptional()
                .ifPresent(key -> attributes.addAll(
                        MppeKeys.wrap(new Secret(msk.apply(key.reveal())), SECRET, request, Randomness.secure())));
        return SECRET.reply(request, reply.code(), attributes);
    }

    /** The request keeps its authenticator, under which the MPPE keys come back. */
    private RadiusPacket ask(RadiusPacket request, RadiusPacket withState, EapPacket response) throws IOException {
        List<RadiusAttribute> attributes = Stream.of(
                        request.all(RadiusAttribute.USER_NAME),
                        withState.all(RadiusAttribute.STATE),
                        RadiusAttribute.eapMessage(response.encode()))
                .flatMap(List::stream)
                .toList();
        byte[] bytes = SECRET.request(identifier++ & 0xff, request.authenticator(), attributes)
                .encode()
                .toArray();
        back.send(new DatagramPacket(bytes, bytes.length));
        return parse(receive(back));
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
        socket.receive(datagram);
        return datagram;
    }

    private static RadiusPacket parse(DatagramPacket datagram) {
        return RadiusPacket.parse(Octets.copyOf(datagram.getData(), 0, datagram.getLength()))
                .orThrow(IllegalStateException::new);
    }

    private static EapPacket eap(RadiusPacket packet) {
        return EapPacket.parse(packet.eapMessage().orElseThrow()).orThrow(IllegalStateException::new);
    }
}
