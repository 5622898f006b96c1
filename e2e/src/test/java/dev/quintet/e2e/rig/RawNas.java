package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.wire.radius.AttributeText;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A UDP socket on a loopback address of the test's choice, for requests that no proper NAS would send. */
public final class RawNas implements AutoCloseable {
    private final DatagramSocket socket;
    private final SharedSecret secret;
    private final InetSocketAddress server;
    private int identifier;

    public RawNas(Service server) {
        this(server, "127.0.0.1", Cli.SECRET);
    }

    public RawNas(Service server, String source, String secret) {
        this.secret = secret(secret);
        this.server = new InetSocketAddress(source.contains(":") ? "::1" : "127.0.0.1", server.radiusPort);
        socket = Scratch.unchecked(() -> new DatagramSocket(new InetSocketAddress(source, 0)));
    }

    public static SharedSecret secret(String text) {
        return new SharedSecret(new Secret(Octets.utf8(text)));
    }

    public static List<RadiusAttribute> attributes(List<String> lines) {
        return lines.stream()
                .map(line -> AttributeText.parse(line).orThrow(IllegalArgumentException::new))
                .toList();
    }

    public static List<RadiusAttribute> identity(String text) {
        return RadiusAttribute.eapMessage(
                EapPacket.response(1, EapPacket.IDENTITY, Octets.utf8(text)).encode());
    }

    /** The attributes that answer a challenge. */
    public static List<RadiusAttribute> answer(Supplicant peer, RadiusPacket challenge) {
        EapPacket response =
                ((PeerStep.Respond) peer.receive(challenge.eapMessage().orElseThrow())).packet();
        return Stream.concat(
                        RadiusAttribute.eapMessage(response.encode()).stream(),
                        challenge.all(RadiusAttribute.STATE).stream())
                .toList();
    }

    public RadiusPacket request(List<RadiusAttribute> attributes) {
        return secret.request(++identifier & 0xff, Randomness.secure().next(16), attributes);
    }

    public void send(Octets datagram) {
        sendTo(server.getPort(), datagram);
    }

    public void sendTo(int port, Octets datagram) {
        Scratch.unchecked(() -> {
            socket.send(new DatagramPacket(datagram.toArray(), datagram.size(), server.getAddress(), port));
            return true;
        });
    }

    /** The next datagram, which must be a genuine reply to the request. */
    public RadiusPacket receive(RadiusPacket request) {
        RadiusPacket reply = poll(Duration.ofSeconds(30)).orElseThrow(() -> new AssertionError("no reply"));
        assertThat(secret.checkReply(reply, request)).isEqualTo(SharedSecret.Check.VALID);
        return reply;
    }

    public Optional<RadiusPacket> poll(Duration wait) {
        return Scratch.unchecked(() -> {
            DatagramPacket datagram = new DatagramPacket(new byte[RadiusPacket.MAX_SIZE], RadiusPacket.MAX_SIZE);
            socket.setSoTimeout((int) wait.toMillis());
            try {
                socket.receive(datagram);
            } catch (SocketTimeoutException e) {
                return Optional.empty();
            }
            return Optional.of(
                    RadiusPacket.parse(Octets.copyOf(datagram.getData()).slice(0, datagram.getLength()))
                            .orThrow());
        });
    }

    public RadiusPacket exchange(List<RadiusAttribute> attributes) {
        RadiusPacket request = request(attributes);
        send(request.encode());
        return receive(request);
    }

    @Override
    public void close() {
        socket.close();
    }
}
