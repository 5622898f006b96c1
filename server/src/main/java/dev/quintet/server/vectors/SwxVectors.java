package dev.quintet.server.vectors;

import static dev.quintet.server.vectors.SwxRequests.is;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.vectors.SwxFailures.Request;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.net.Endpoint;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** Vectors and authorisation from an HSS, over Diameter SWx. */
record SwxVectors(DiameterClient client, SwxRequests requests, SwxFailures failures, Revocation revocation)
        implements VectorSource {
    /** After these, only a full authentication can register this server again. */
    private static final Set<Result> REGISTRATION_LOST = Set.of(
            Result.IDENTITY_NOT_REGISTERED,
            Result.IDENTITY_ALREADY_REGISTERED,
            Result.UNABLE_TO_COMPLY,
            Result.EXPERIMENTAL_UNABLE_TO_COMPLY);

    private interface Reader {
        Event read(Avps answer) throws AvpException;
    }

    /** SWx has no triplets, so they are converted from quintets (TS 33.102 section 6.8.1.2). */
    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets call) {
        MultimediaAuth request = new MultimediaAuth(call.imsi(), call.count(), Octets.EMPTY, Optional.empty());
        Reader convert = answer -> new Event.TripletsIssued(request.quintets(answer).stream()
                .map(quintet -> Triplet.convert(quintet.rand(), quintet.xres(), (AkaKeys.Plain) quintet.keys()))
                .toList());
        return requests.authenticate(request)
                .thenApply(reply -> read(call.imsi(), Request.VECTORS, reply, convert))
                .exceptionally(SwxVectors::failed);
    }

    /** An HSS without EAP-AKA', such as Open5GS or Magma, is asked for plain keys, which the conversation then binds. */
    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet call) {
        MultimediaAuth request = new MultimediaAuth(call.imsi(), 1, call.networkName(), call.resync());
        return requests.authenticate(request)
                .thenCompose(reply -> request.isPrime()
                                && (is(reply, Result.AUTH_SCHEME_NOT_SUPPORTED)
                                        || is(reply, Result.EXPERIMENTAL_UNABLE_TO_COMPLY))
                        ? fetch(new Action.FetchQuintet(call.imsi(), Octets.EMPTY, call.resync()))
                        : CompletableFuture.completedFuture(read(
                                call.imsi(),
                                call.resync().isPresent() ? Request.RESYNC : Request.VECTORS,
                                reply,
                                answer -> new Event.QuintetIssued(
                                        request.quintets(answer).get(0)))))
                .exceptionally(SwxVectors::failed);
    }

    /** A full authentication registers this server. A fast one only reads the profile again. */
    @Override
    public CompletableFuture<Event> authorise(Action.Authorise call) {
        Imsi imsi = call.imsi();
        Reader profile = answer -> Swx.bars(answer)
                ? new Event.CallFailed(SwxFailures.notSubscribed(imsi, "its profile says NON_3GPP_SUBSCRIPTION_BARRED"))
                : new Event.Authorised();
        return requests.assign(imsi, call.fast() ? Swx.AAA_USER_DATA_REQUEST : Swx.REGISTRATION)
                .thenCompose(reply -> {
                    Event outcome = read(imsi, call.fast() ? Request.PROFILE : Request.REGISTRATION, reply, profile);
                    return call.fast() && REGISTRATION_LOST.stream().anyMatch(result -> is(reply, result))
                            ? revocation.revoke(imsi).thenApply(done -> outcome)
                            : CompletableFuture.completedFuture(outcome);
                })
                .exceptionally(SwxVectors::failed);
    }

    /** The peer that is preferred now. */
    @Override
    public String origin(Imsi imsi) {
        List<Link> links = links();
        return links.stream().filter(Link::up).findFirst().orElse(links.get(0)).url();
    }

    @Override
    public List<Link> links() {
        return client.peers().entrySet().stream()
                .map(peer ->
                        new Link(Upstream.Protocol.DIAMETER.url(peer.getKey().address()), peer.getValue()))
                .toList();
    }

    @Override
    public void close() {
        client.close();
    }

    private Event read(Imsi imsi, Request request, Reply reply, Reader onSuccess) {
        if (reply instanceof Reply.Unavailable unavailable) {
            String peers =
                    client.peers().keySet().stream().map(Endpoint::toString).collect(Collectors.joining(" or "));
            return new Event.CallFailed(Cause.HLR_UNAVAILABLE.because(
                    "The HSS at " + peers + " is not available: " + unavailable.problem() + "."));
        }
        if (reply instanceof Reply.Garbled garbled) {
            return new Event.CallFailed(SwxFailures.damaged(garbled.peer(), garbled.problem()));
        }
        Reply.Answered answer = (Reply.Answered) reply;
        try {
            return is(answer, Result.SUCCESS)
                    ? onSuccess.read(answer.avps())
                    : new Event.CallFailed(failures.explain(imsi, request, answer));
        } catch (AvpException e) {
            return new Event.CallFailed(SwxFailures.damaged(answer.peer(), String.valueOf(e.getMessage())));
        }
    }

    private static Event failed(Throwable failure) {
        if (Failures.find(failure, SQLException.class).isEmpty()
                && Failures.find(failure, TimeoutException.class).isEmpty()) {
            throw new CompletionException(failure);
        }
        return new Event.CallFailed(
                Cause.STORE_UNAVAILABLE.because(
                        "The HSS has the subscriber registered to another name, and the server's database, which knows whether that name is ours, is not available."));
    }
}
