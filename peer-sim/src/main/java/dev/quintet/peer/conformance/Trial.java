package dev.quintet.peer.conformance;

import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Finding.onlyIf;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.peer.nas.RadiusTransport.RoundTrip;
import dev.quintet.wire.radius.RadiusPacket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** What one case works with. Closing it ends its conversations. */
final class Trial implements AutoCloseable {
    private final Grader grader;
    private final Setup setup;
    private final EapMethod method;
    private final List<Peer> peers = new ArrayList<>();
    private Optional<Runnable> pending = Optional.empty();

    Trial(Grader grader, Setup setup, EapMethod method) {
        this.grader = grader;
        this.setup = setup;
        this.method = method;
    }

    Setup setup() {
        return setup;
    }

    EapMethod method() {
        return method;
    }

    /** The plain authentication, however far it got. */
    Baseline baseline() {
        return grader.baseline(method);
    }

    boolean alsoRuns(EapMethod other) {
        return setup.methods().contains(other) && grader.baseline(other).succeeded();
    }

    /** The plain authentication, which was accepted. */
    Peer accepted() {
        Optional<Finding> problem = baseline().problem();
        if (problem.isPresent()) {
            throw Finding.obstacle("A plain " + method.title() + " authentication fails. "
                    + problem.get().sentence());
        }
        return baseline().peer();
    }

    /** A conversation that the peer gave up at once. */
    Peer abandoned() {
        return grader.abandoned(() -> {
            Peer peer = peer().open();
            return peer.send(peer.clientError()).finish();
        });
    }

    /** The rounds of one conversation that was accepted, and of one that was not. */
    List<RoundTrip> trips() {
        return Stream.of(accepted(), abandoned())
                .flatMap(peer -> peer.port().trips().stream())
                .toList();
    }

    /** A peer with the permanent identity, which has sent nothing yet. */
    Peer peer() {
        accepted();
        return firstPeer();
    }

    Peer firstPeer() {
        Nai permanent = setup.permanent(method);
        return add(permanent, asked -> permanent, Optional.empty());
    }

    Peer peer(Nai outer, Function<IdentityRequest, Nai> identities, Optional<Responder.Resumption> resumption) {
        accepted();
        return add(outer, identities, resumption);
    }

    /** A peer whose next answer is the one that proves it. */
    Peer challenged() {
        return peer().open().toProof();
    }

    /** A peer that is not yet known by its outer identity. Refusing that is a policy outside the method. */
    Peer anonymous(Function<IdentityRequest, Nai> identities) {
        Peer peer =
                peer(setup.inRealm("anonymous"), identities, Optional.empty()).open();
        onlyIf(peer.isInMethod(), "The server does not offer " + method.title() + " to an anonymous identity.");
        return peer;
    }

    /** A peer that the server has just asked for its identity. */
    Peer askedForIdentity(Function<IdentityRequest, Nai> identities) {
        Peer peer = accepted().identityRequests().isEmpty()
                ? anonymous(identities)
                : peer(setup.permanent(method), identities, Optional.empty()).open();
        demand(
                !peer.request().identityRequests().isEmpty(),
                "The server sent " + peer.seen() + ", and asked for no identity.");
        return peer;
    }

    Function<IdentityRequest, Nai> permanent() {
        return asked -> setup.permanent(method);
    }

    /** A case's last step, where silence is a possible answer. It is judged at the end of the run, so all such waits overlap. */
    void eventually(Peer peer, RadiusPacket request, Octets datagram, Consumer<Optional<RadiusPacket>> judge) {
        peer.port().send(datagram);
        long deadline = System.nanoTime() + setup.silence().toNanos();
        pending = Optional.of(() ->
                judge.accept(peer.port().receive(request, Duration.ofNanos(deadline - System.nanoTime()))));
    }

    void eventually(Peer peer, Octets eap, Consumer<Optional<RadiusPacket>> judge) {
        RadiusPacket request = peer.wrap(eap);
        eventually(peer, request, request.encode(), judge);
    }

    Optional<Runnable> pending() {
        return pending;
    }

    @Override
    public void close() {
        for (Peer peer : peers) {
            peer.hangUp();
            peer.port().close();
        }
    }

    private Peer add(Nai outer, Function<IdentityRequest, Nai> identities, Optional<Responder.Resumption> resumption) {
        Peer peer = new Peer(
                method,
                outer,
                new Port(setup, grader::countRequest),
                new Responder(setup, method, outer, identities, resumption));
        peers.add(peer);
        return peer;
    }
}
