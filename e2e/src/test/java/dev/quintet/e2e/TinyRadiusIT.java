package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.e2e.rig.Cli;
import dev.quintet.e2e.rig.History;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Supplicant;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.HashedWheelTimer;
import io.netty.util.Timer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tinyradius.core.RadiusPacketException;
import org.tinyradius.core.attribute.type.RadiusAttribute;
import org.tinyradius.core.dictionary.WritableDictionary;
import org.tinyradius.core.dictionary.parser.DictionaryParser;
import org.tinyradius.core.packet.PacketType;
import org.tinyradius.core.packet.request.RadiusRequest;
import org.tinyradius.core.packet.response.RadiusResponse;
import org.tinyradius.io.RadiusEndpoint;
import org.tinyradius.io.client.RadiusClient;
import org.tinyradius.io.client.handler.ClientDatagramCodec;
import org.tinyradius.io.client.handler.PromiseAdapter;
import org.tinyradius.io.client.timeout.FixedTimeoutHandler;
import tools.jackson.databind.JsonNode;

/** TinyRadius's client is the NAS: it frames and signs each request, and hands over only the replies that it has verified. */
class TinyRadiusIT {
    private static final int EAP_MESSAGE = 79;

    private static Service lab;
    private static WritableDictionary dictionary;
    private static EventLoopGroup loop;
    private static Timer timer;
    private static RadiusClient client;
    private static byte identifier;

    @BeforeAll
    static void start() throws IOException {
        lab = Service.sharedLab();
        dictionary = DictionaryParser.newClasspathParser()
                .parseDictionary("org/tinyradius/core/dictionary/default_dictionary");
        loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        timer = new HashedWheelTimer();
        client = new RadiusClient(
                new Bootstrap().group(loop).channel(NioDatagramChannel.class),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new FixedTimeoutHandler(timer, 1, 30_000),
                new ChannelInitializer<DatagramChannel>() {
                    @Override
                    protected void initChannel(DatagramChannel channel) {
                        channel.pipeline().addLast(new ClientDatagramCodec(dictionary), new PromiseAdapter());
                    }
                });
    }

    @AfterAll
    static void stop() {
        if (client != null) {
            client.close();
            timer.stop();
            loop.shutdownGracefully().syncUninterruptibly();
        }
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void itAuthenticatesAndAccounts(EapMethod method) throws Exception {
        Phone phone = new Phone(lab.newSubscriber(), method);
        Supplicant peer = phone.supplicant();
        PeerStep step = peer.receive(
                EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode());
        List<RadiusAttribute> state = List.of();
        RadiusResponse reply = null;
        for (int round = 0; round < 10 && step instanceof PeerStep.Respond respond; round++) {
            List<RadiusAttribute> attributes = new ArrayList<>(state);
            for (Octets piece : respond.packet().encode().split(253)) {
                attributes.add(dictionary.createAttribute(-1, EAP_MESSAGE, piece.toArray()));
            }
            reply = send(lab.radiusPort, PacketType.ACCESS_REQUEST, attributes);
            // TinyRadius verifies Message-Authenticator only if it is there.
            assertThat(reply.getAttribute("Message-Authenticator")).isPresent();
            state = reply.filterAttributes("State");
            step = peer.receive(Octets.concat(reply.filterAttributes(EAP_MESSAGE).stream()
                    .map(piece -> Octets.copyOf(piece.getValue()))
                    .toList()));
        }
        assertThat(step).isInstanceOf(PeerStep.Succeeded.class);
        assertThat(reply.getType()).isEqualTo(PacketType.ACCESS_ACCEPT);

        for (String status : List.of("Start", "Stop")) {
            List<RadiusAttribute> record = new ArrayList<>(reply.filterAttributes("Class"));
            record.add(dictionary.createAttribute("Acct-Status-Type", status));
            record.add(dictionary.createAttribute("Acct-Session-Id", phone.imsi));
            record.add(dictionary.createAttribute("NAS-Identifier", "tinyradius"));
            record.add(dictionary.createAttribute("Acct-Input-Octets", status.equals("Stop") ? "4711" : "0"));
            assertThat(send(lab.acctPort, PacketType.ACCOUNTING_REQUEST, record).getType())
                    .isEqualTo(PacketType.ACCOUNTING_RESPONSE);
        }
        JsonNode session = new History(lab).await("/sessions?state=ended&imsi=" + phone.imsi, 1, item -> true);
        assertThat(session.path("inputOctets").asLong()).isEqualTo(4711);
    }

    private static RadiusResponse send(int port, byte code, List<RadiusAttribute> attributes)
            throws RadiusPacketException, InterruptedException, ExecutionException {
        return client.communicate(
                        RadiusRequest.create(dictionary, code, ++identifier, null, attributes),
                        new RadiusEndpoint(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), Cli.SECRET))
                .get();
    }
}
