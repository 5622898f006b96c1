package dev.quintet.e2e.rig;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.wire.diameter.Avp;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterServer;
import dev.quintet.wire.diameter.LocalNode;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.net.Admission;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A mock of Magma's HSS on SWx, in which every IMSI has the lab's key. It records the Origin-Host of a subscriber's first
 * MAR, refuses any other with 3006 beside 5005, ignores AAA-Failure-Indication, and has no EAP-AKA'.
 */
public final class MagmaHss implements AutoCloseable {
    private static final int TGPP = 10415;
    private static final Result UNABLE_TO_COMPLY = new Result(5012, true);

    /** The AAA server of each IMSI. */
    public final Map<String, String> servers = new ConcurrentHashMap<>();

    /** The IMSIs for which a MAR had AAA-Failure-Indication. */
    public final Set<String> takeOvers = ConcurrentHashMap.newKeySet();

    private final Map<String, Long> sequences = new ConcurrentHashMap<>();
    private final DiameterServer listener = Scratch.unchecked(() -> new DiameterServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            Admission.LOOPBACK,
            new LocalNode(new Node(FreeDiameter.HSS, "quintet.test"), Duration.ofSeconds(30), Randomness.secure()),
            (command, request) -> CompletableFuture.completedFuture(answer(command, request))));

    public int port() {
        return listener.address().getPort();
    }

    @Override
    public void close() {
        listener.close();
    }

    private Response answer(int command, Avps request) throws AvpException {
        String imsi = Swx.user(request).digits();
        String origin = request.bytes(AvpType.ORIGIN_HOST).latin1();
        if (request.has(AvpType.AAA_FAILURE_INDICATION)) {
            takeOvers.add(imsi);
        }
        if (command == Swx.MULTIMEDIA_AUTH) {
            servers.putIfAbsent(imsi, origin);
        }
        String server = servers.get(imsi);
        if (server == null) {
            return Response.of(UNABLE_TO_COMPLY);
        }
        if (!server.equals(origin)) {
            return Response.of(
                    new Result(3006, false),
                    AvpType.EXPERIMENTAL_RESULT.group(
                            AvpType.VENDOR_ID.of(TGPP), AvpType.EXPERIMENTAL_RESULT_CODE.of(5005)),
                    new Avp(318, TGPP, true, Octets.utf8(server)));
        }
        return command == Swx.MULTIMEDIA_AUTH
                ? vectors(imsi, MultimediaAuth.read(request).orElseThrow())
                : Response.of(Result.SUCCESS, Swx.profile(false, Optional.empty()));
    }

    private Response vectors(String imsi, MultimediaAuth request) {
        request.resync()
                .flatMap(Phone.KEYS::verify)
                .ifPresent(sqn -> sequences.put(imsi, sqn.seq(Sqn.DEFAULT_IND_BITS)));
        if (request.isPrime()) {
            return Response.of(UNABLE_TO_COMPLY);
        }
        return request.answer(Stream.generate(() -> Phone.KEYS.quintet(
                        new Rand(Randomness.secure().next(Rand.SIZE)),
                        Sqn.of(sequences.merge(imsi, 1L, Long::sum), 0, Sqn.DEFAULT_IND_BITS),
                        Amf.DEFAULT))
                .limit(request.count())
                .toList());
    }
}
