package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import dev.quintet.wire.radius.UdpPipe;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A client of a lab with one live session, which answers Disconnect and CoA by the test's rule. */
public final class MockNas implements AutoCloseable {
    public static final int ACK = 0;
    private static final String SECRET = "mock-secret";

    /** The attributes of each request that it got. */
    public final List<List<String>> requests = new CopyOnWriteArrayList<>();

    public final String sessionId;

    private final Service lab;
    private final String name = "mock-" + Service.unusedImsi();
    private final SharedSecret secret = RawNas.secret(SECRET);
    private final UdpPipe coa;

    /** {@code rule} gives {@link #ACK} or an Error-Cause for the text of a request's attributes. */
    public MockNas(Service lab, String address, ToIntFunction<String> rule) {
        this.lab = lab;
        coa = Scratch.unchecked(() -> UdpPipe.listeningOn(new InetSocketAddress(address, 0)));
        lab.call(
                "PUT",
                "/api/v1/clients/" + name,
                "{\"address\": \"%s\", \"secret\": \"%s\", \"coaPort\": %d}"
                        .formatted(address, SECRET, coa.localAddress().getPort()));
        try (RawNas nas = new RawNas(lab, address, SECRET)) {
            record(
                    nas,
                    "Acct-Status-Type = Start",
                    "User-Name = " + name,
                    "Calling-Station-Id = 02-00-00-00-00-0A",
                    "NAS-Port = 7",
                    "Cisco-AVPair = method=dot1x",
                    "Cisco-AVPair = audit-session-id=0A01");
            record(nas, "Acct-Status-Type = 3", "Framed-IP-Address = 10.0.0.7");
        }
        sessionId = new History(lab)
                .await(
                        "/sessions?limit=1000",
                        1,
                        session -> session.path("client").asString().equals(name))
                .path("id")
                .asString();
        new Thread(() -> serve(rule), name).start();
    }

    public String userName() {
        return name;
    }

    @Override
    public void close() {
        coa.close();
        lab.call("DELETE", "/api/v1/clients/" + name, "");
    }

    private void record(RawNas nas, String... lines) {
        List<String> all = Stream.concat(Stream.of(lines), Stream.of("NAS-Identifier = " + name, "Acct-Session-Id = 1"))
                .toList();
        nas.sendTo(
                lab.acctPort,
                secret.hashedRequest(RadiusPacket.ACCOUNTING_REQUEST, lines.length, RawNas.attributes(all))
                        .encode());
        assertThat(nas.poll(Scratch.PATIENCE)).isPresent();
    }

    private void serve(ToIntFunction<String> rule) {
        try {
            for (Optional<RadiusPacket> next = coa.receive(Scratch.PATIENCE);
                    next.isPresent();
                    next = coa.receive(Scratch.PATIENCE)) {
                RadiusPacket request =
                        next.filter(secret::verifiesHashedRequest).orElseThrow();
                List<String> lines = request.attributes().stream()
                        .map(RadiusDictionary::describe)
                        .toList();
                requests.add(lines);
                int cause = rule.applyAsInt(lines.toString());
                coa.send(
                        cause == ACK
                                ? secret.reply(request, request.code() + 1, List.of())
                                : secret.reply(
                                        request, request.code() + 2, List.of(new ErrorCause(cause).attribute())));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }
}
