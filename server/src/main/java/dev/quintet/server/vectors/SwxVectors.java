package dev.quintet.server.vectors;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.conversation.Action;
import dev.quintet.server.conversation.Cause;
import dev.quintet.server.conversation.Event;
import dev.quintet.wire.diameter.Avp;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import dev.quintet.wire.net.Endpoint;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Vectors and authorisation from an HSS, over Diameter SWx. */
record SwxVectors(DiameterClient client, Revocation revocation) implements VectorSource {
    /** Bit 0: the server that the HSS has on record for the subscriber is to be replaced by this one. */
    private static final Avp TAKE_OVER = AvpType.AAA_FAILURE_INDICATION.of(1);

    private interface Reader {
        Event read(Avps answer) throws AvpException;
    }

    /** SWx has no triplets, so they are converted from quintets (TS 33.102 section 6.8.1.2). */
    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets errand) {
        MultimediaAuth request = new MultimediaAuth(errand.imsi(), errand.count(), Octets.EMPTY, Optional.empty());
        Reader convert = answer -> new Event.TripletsIssued(request.quintets(answer).stream()
                .map(quintet -> Triplet.convert(quintet.rand(), quintet.xres(), (AkaKeys.Plain) quintet.keys()))
                .toList());
        return authenticate(request).thenApply(reply -> read(errand.imsi(), false, reply, convert));
    }

    /** An HSS without EAP-AKA', such as Open5GS, is asked for plain keys, which the conversation then binds. */
    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet errand) {
        MultimediaAuth request = new MultimediaAuth(errand.imsi(), 1, errand.networkName(), errand.resync());
        return authenticate(request)
                .thenCompose(reply -> request.isPrime() && is(reply, Result.AUTH_SCHEME_NOT_SUPPORTED)
                        ? fetch(new Action.FetchQuintet(errand.imsi(), Octets.EMPTY, errand.resync()))
                        : CompletableFuture.completedFuture(read(
                                errand.imsi(),
                                errand.resync().isPresent(),
                                reply,
                                answer -> new Event.QuintetIssued(
                                        request.quintets(answer).get(0)))));
    }

    /** A full authentication registers this server. A fast one only reads the profile again. */
    @Override
    public CompletableFuture<Event> authorise(Action.Authorise errand) {
        Imsi imsi = errand.imsi();
        return client.ask(
                        Swx.SERVER_ASSIGNMENT,
                        Swx.assignment(imsi, errand.fast() ? Swx.AAA_USER_DATA_REQUEST : Swx.REGISTRATION))
                .thenCompose(reply -> {
                    // A replica made the context. Had a stranger taken the subscriber over, an RTR would have ended it.
                    if (errand.fast() && is(reply, Result.IDENTITY_ALREADY_REGISTERED)) {
                        return CompletableFuture.completedFuture(new Event.Authorised());
                    }
                    if (errand.fast() && is(reply, Result.IDENTITY_NOT_REGISTERED)) {
                        return revocation
                                .revoke(imsi)
                                .thenApply(done ->
                                        new Event.ErrandFailed(Cause.BAD_IDENTITY.because("The HSS no longer has "
                                                + imsi + " registered, so a full authentication is needed.")));
                    }
                    return CompletableFuture.completedFuture(read(
                            imsi,
                            false,
                            reply,
                            answer -> Swx.bars(answer)
                                    ? new Event.ErrandFailed(SwxFailures.notSubscribed(
                                            imsi, "its profile says NON_3GPP_SUBSCRIPTION_BARRED"))
                                    : new Event.Authorised()));
                });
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

    private CompletableFuture<Reply> authenticate(MultimediaAuth request) {
        List<Avp> avps = request.request();
        return client.ask(Swx.MULTIMEDIA_AUTH, avps)
                .thenCompose(reply -> is(reply, Result.IDENTITY_ALREADY_REGISTERED)
                        ? client.ask(
                                Swx.MULTIMEDIA_AUTH,
                                Stream.concat(avps.stream(), Stream.of(TAKE_OVER))
                                        .toList())
                        : CompletableFuture.completedFuture(reply));
    }

    private Event read(Imsi imsi, boolean resync, Reply reply, Reader onSuccess) {
        if (reply instanceof Reply.Unavailable unavailable) {
            String peers =
                    client.peers().keySet().stream().map(Endpoint::toString).collect(Collectors.joining(" or "));
            return new Event.ErrandFailed(Cause.HLR_UNAVAILABLE.because(
                    "The HSS at " + peers + " is not available: " + unavailable.problem() + "."));
        }
        if (reply instanceof Reply.Garbled garbled) {
            return new Event.ErrandFailed(SwxFailures.damaged(garbled.peer(), garbled.problem()));
        }
        Reply.Answered answer = (Reply.Answered) reply;
        try {
            return is(answer, Result.SUCCESS)
                    ? onSuccess.read(answer.avps())
                    : new Event.ErrandFailed(SwxFailures.explain(imsi, resync, answer));
        } catch (AvpException e) {
            return new Event.ErrandFailed(SwxFailures.damaged(answer.peer(), String.valueOf(e.getMessage())));
        }
    }

    private static boolean is(Reply reply, Result result) {
        return reply instanceof Reply.Answered answered && answered.result().equals(result);
    }
}
