package dev.quintet.server.engine;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.session.AaaClient;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.store.LookupFailure;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** A transport in memory. A reply's encoding is one byte for its kind, the session's key or the MSK, and the EAP packet. */
final class MemoryRequest implements EapRequest, Responder {
    record Nas(String name) implements AaaClient {}

    enum Kind {
        CHALLENGE,
        ACCEPT,
        REJECT,
        DROPPED,
        IGNORED
    }

    /** {@code value} is the key of a challenge, the MSK of an accept, or the reason for a drop. */
    record Result(Kind kind, Octets value, Octets eap) {}

    private static final List<Kind> KINDS = List.of(Kind.values());

    private final Octets id;
    private final Nas client;
    private final Octets key;
    private final Octets eap;
    private final CompletableFuture<Result> result = new CompletableFuture<>();

    MemoryRequest(String client, Octets key, Octets eap) {
        this(Octets.utf8(UUID.randomUUID().toString()), new Nas(client), key, eap);
    }

    private MemoryRequest(Octets id, Nas client, Octets key, Octets eap) {
        this.id = id;
        this.client = client;
        this.key = key;
        this.eap = eap;
    }

    MemoryRequest retransmitted() {
        return new MemoryRequest(id, client, key, eap);
    }

    Result await() {
        return result.orTimeout(30, TimeUnit.SECONDS).join();
    }

    @Override
    public Octets sessionKey() {
        return key;
    }

    @Override
    public AaaClient client() {
        return client;
    }

    @Override
    public Octets duplicateKey() {
        return id;
    }

    @Override
    public IntSupplier retransmissions() {
        return () -> 0;
    }

    @Override
    public Octets eap() {
        return eap;
    }

    @Override
    public NasInfo nas() {
        Octets none = Octets.EMPTY;
        return new NasInfo(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
                client.name(),
                none,
                none,
                none,
                Optional.empty(),
                none,
                none,
                none);
    }

    @Override
    public Octets packet() {
        return eap;
    }

    @Override
    public Optional<Failure> defect() {
        return Optional.empty();
    }

    @Override
    public String explain(LookupFailure failure) {
        return failure.name();
    }

    @Override
    public Optional<Octets> encode(EapReply reply) {
        if (reply instanceof EapReply.Challenge challenge) {
            return encode(Kind.CHALLENGE, challenge.sessionKey(), challenge.request());
        }
        return reply instanceof EapReply.Accept accept
                ? encode(Kind.ACCEPT, accept.msk().reveal(), accept.success())
                : encode(Kind.REJECT, Octets.EMPTY, ((EapReply.Reject) reply).packet());
    }

    private static Optional<Octets> encode(Kind kind, Octets value, EapPacket packet) {
        return Optional.of(Octets.concat(Octets.of(KINDS.indexOf(kind), value.size()), value, packet.encode()));
    }

    @Override
    public void send(Octets encoded) {
        int end = 2 + encoded.u8(1);
        result.complete(new Result(KINDS.get(encoded.u8(0)), encoded.slice(2, end), encoded.from(end)));
    }

    @Override
    public void drop(Drop.Reason reason, String explanation) {
        result.complete(new Result(Kind.DROPPED, Octets.utf8(reason.id()), Octets.EMPTY));
    }

    @Override
    public void ignore() {
        result.complete(new Result(Kind.IGNORED, Octets.EMPTY, Octets.EMPTY));
    }
}
