package dev.quintet.wire.diameter;

import static dev.quintet.wire.diameter.Wire.AAA;
import static dev.quintet.wire.diameter.Wire.HSS;
import static dev.quintet.wire.diameter.Wire.IMSI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.net.Admission;
import dev.quintet.wire.net.TestSocket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DiameterServerTest {
    private DiameterServer server = start(Wire.LONG);

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void anAnswerKeepsTheSessionTheIdentifiersAndProxyInfo() throws Exception {
        try (Wire aaa = connect(AAA, Swx.APPLICATION_AVP)) {
            Avp proxy = AvpType.PROXY_INFO.of(Octets.zeros(8));
            DiameterMessage request = request(aaa.self()).plus(List.of(proxy));
            for (Octets piece : request.encode().split(3)) {
                aaa.socket().write(piece);
            }
            DiameterMessage answer = aaa.read();

            assertThat(answer.with(List.of()))
                    .isEqualTo(new DiameterMessage(
                            0x40, 301, Swx.APPLICATION, request.hopByHop(), request.endToEnd(), Avps.NONE));
            assertThat(answer.avps().list())
                    .startsWith(request.avps().list().get(0))
                    .contains(Result.SUCCESS.avp())
                    .endsWith(proxy);
        }
    }

    @Test
    void refusesBadRequestsAndCarriesOn() throws Exception {
        try (Wire aaa = connect(AAA, Swx.APPLICATION_AVP)) {
            DiameterMessage good = request(aaa.self());
            DiameterMessage unaddressed = aaa.self().swxRequest(301, List.of());
            aaa.socket().write(good.encode().overwrite(25, Octets.of(0xff)));
            aaa.write(unaddressed.plus(HSS.asDestination()));
            aaa.write(unaddressed.plus(AAA.asDestination()));
            aaa.write(unaddressed.plus(List.of(AvpType.DESTINATION_REALM.of("other.test"))));
            aaa.write(new DiameterMessage(0x80, 301, 4, 1, 1, good.avps()));
            aaa.write(new DiameterMessage(0xa0, 301, Swx.APPLICATION, 1, 1, good.avps()));
            aaa.write(good);

            for (Result expected : List.of(
                    Result.INVALID_AVP_LENGTH,
                    Result.MISSING_AVP,
                    Result.UNABLE_TO_DELIVER,
                    Result.REALM_NOT_SERVED,
                    Result.APPLICATION_UNSUPPORTED,
                    Result.INVALID_HDR_BITS,
                    Result.SUCCESS)) {
                DiameterMessage answer = aaa.read();
                assertThat(Result.of(answer.avps())).isEqualTo(expected);
                assertThat(answer.has(DiameterMessage.ERROR)).isEqualTo(expected.code() / 1000 == 3);
            }
        }
    }

    @Test
    void anAvpOfImpossibleLengthIsNamedInTheAnswerToItsSession() throws Exception {
        try (Wire aaa = connect(AAA, Swx.APPLICATION_AVP)) {
            DiameterMessage request = request(aaa.self()).plus(List.of(AvpType.ANID.of("WLAN")));
            Octets bytes = request.encode();
            aaa.socket().write(bytes.overwrite(bytes.size() - 9, Octets.of(0xff)));

            assertThat(aaa.read().avps().list())
                    .startsWith(request.avps().list().get(0))
                    .contains(Result.INVALID_AVP_LENGTH.avp(), AvpType.FAILED_AVP.group(AvpType.ANID.of(Octets.EMPTY)));
        }
    }

    @Test
    void closesOnAPeerWithNothingInCommon() throws Exception {
        try (Wire s6a = Wire.offer(server.address(), AAA, AvpType.AUTH_APPLICATION_ID.of(16777251));
                Wire inband =
                        Wire.offer(server.address(), AAA, Swx.APPLICATION_AVP, AvpType.INBAND_SECURITY_ID.of(1))) {
            assertThat(List.of(s6a.result(), inband.result()))
                    .containsExactly(Result.NO_COMMON_APPLICATION, Result.NO_COMMON_SECURITY);
            assertThat(List.of(s6a.socket().readToEnd(), inband.socket().readToEnd()))
                    .containsOnly(Octets.EMPTY);
        }
    }

    @Test
    void closesOnAStreamThatDoesNotBeginWithCapabilities() throws IOException {
        for (Octets opening : List.of(
                request(Wire.local(AAA, Wire.LONG)).encode(),
                Octets.utf8("GET "),
                Octets.fromHex("01ffffff"),
                Octets.fromHex("01000004"))) {
            try (TestSocket socket = TestSocket.connect(server.address())) {
                socket.write(opening);
                assertThat(socket.readToEnd()).isEqualTo(Octets.EMPTY);
            }
        }
    }

    @Test
    void probesASilentPeerAndThenGivesItUp() throws Exception {
        server.close();
        server = start(Duration.ofMillis(200));
        try (Wire aaa = connect(AAA, Swx.APPLICATION_AVP)) {
            assertThat(aaa.read().command()).isEqualTo(PeerConnection.DEVICE_WATCHDOG);
            assertThat(aaa.socket().readToEnd()).isEqualTo(Octets.EMPTY);
        }
    }

    @Test
    void disconnectsInGoodOrderFromEitherEnd() throws Exception {
        try (Wire leaving = connect(AAA, Swx.APPLICATION_AVP);
                Wire staying = connect(AAA, Swx.APPLICATION_AVP)) {
            leaving.write(leaving.self()
                    .baseRequest(PeerConnection.DISCONNECT_PEER, List.of(AvpType.DISCONNECT_CAUSE.of(0))));
            assertThat(leaving.result()).isEqualTo(Result.SUCCESS);
            assertThat(leaving.socket().readToEnd()).isEqualTo(Octets.EMPTY);

            server.close();
            assertThat(staying.read().avps().number(AvpType.DISCONNECT_CAUSE)).isEqualTo(PeerConnection.REBOOTING);
        }
    }

    @Test
    void aBroadcastReachesDirectServersAndThoseBehindARelayUntilTheyAreGone() throws Exception {
        Node first = new Node("first.test", "visited.test");
        Node second = new Node("second.test", "visited.test");
        try (Wire direct = connect(AAA, Swx.APPLICATION_AVP);
                Wire relay = connect(new Node("relay.test", "relay.test"), Wire.RELAY)) {
            for (Node behind : List.of(first, second)) {
                relay.write(request(Wire.local(behind, Wire.LONG)));
                relay.read();
            }
            server.broadcast(Swx.REGISTRATION_TERMINATION, Swx.termination(IMSI));

            assertThat(direct.read().avps().list())
                    .containsAll(AAA.asDestination())
                    .contains(Swx.user(IMSI));
            DiameterMessage toFirst = relay.read();
            assertThat(toFirst.avps().list()).containsAll(first.asDestination());
            assertThat(relay.read().avps().list()).containsAll(second.asDestination());

            relay.answer(toFirst, Result.UNABLE_TO_DELIVER);
            relay.watchdog();
            server.broadcast(Swx.REGISTRATION_TERMINATION, Swx.termination(IMSI));
            assertThat(relay.read().avps().list()).containsAll(second.asDestination());
            relay.watchdog();
        }
    }

    @Test
    void aBroadcastReachesAReplicaThatARelayKnowsByAnotherName() throws Exception {
        try (Wire relay = connect(new Node("relay.test", "relay.test"), Wire.RELAY)) {
            relay.write(request(Wire.local(AAA, Wire.LONG)).plus(List.of(AvpType.ROUTE_RECORD.of("replica.test"))));
            relay.read();
            server.broadcast(Swx.REGISTRATION_TERMINATION, Swx.termination(IMSI));

            assertThat(relay.read().avps().list()).containsAll(AAA.asDestination());
            assertThat(relay.read().avps().list()).contains(AvpType.DESTINATION_HOST.of("replica.test"));
        }
    }

    private static DiameterMessage request(LocalNode from) {
        return from.swxRequest(Swx.SERVER_ASSIGNMENT, Swx.assignment(IMSI, Swx.REGISTRATION))
                .plus(List.of(AvpType.DESTINATION_REALM.of("HOME.test")));
    }

    private Wire connect(Node node, Avp application) throws IOException, AvpException {
        Wire wire = Wire.offer(server.address(), node, application);
        assertThat(wire.result()).isEqualTo(Result.SUCCESS);
        wire.watchdog();
        return wire;
    }

    private static DiameterServer start(Duration watchdog) {
        try {
            return new DiameterServer(
                    TestSocket.ANY_PORT,
                    Admission.LOOPBACK,
                    Wire.local(HSS, watchdog),
                    (command, request) -> CompletableFuture.completedFuture(
                            Response.of(Result.SUCCESS, Swx.user(Swx.user(request)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
