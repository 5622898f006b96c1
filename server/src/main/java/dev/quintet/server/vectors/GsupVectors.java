package dev.quintet.server.vectors;

import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.Failure;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupClient;
import dev.quintet.wire.gsup.GsupMessage;
import dev.quintet.wire.net.Addresses;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Vectors over GSUP. */
record GsupVectors(GsupClient client, InetSocketAddress hlr) implements VectorSource {
    @Override
    public CompletableFuture<Event> fetch(Action.FetchTriplets call) {
        return ask(
                GsupMessage.AuthInfoRequest.triplets(call.imsi(), call.count()),
                tuples -> new Event.TripletsIssued(triplets(tuples)));
    }

    @Override
    public CompletableFuture<Event> fetch(Action.FetchQuintet call) {
        return ask(
                new GsupMessage.AuthInfoRequest(
                        call.imsi(), 1, !call.networkName().isEmpty(), call.resync()),
                tuples -> tuples.stream()
                        .flatMap(tuple -> tuple.quintet().stream())
                        .findFirst()
                        .<Event>map(Event.QuintetIssued::new)
                        .orElseGet(() -> new Event.CallFailed(noQuintet(call, tuples))));
    }

    @Override
    public String origin(Imsi imsi) {
        return url();
    }

    @Override
    public List<Link> links() {
        return List.of(new Link(url(), client.isUp()));
    }

    private String url() {
        return Upstream.Protocol.GSUP.url(hlr);
    }

    private CompletableFuture<Event> ask(
            GsupMessage.AuthInfoRequest request, Function<List<GsupMessage.Tuple>, Event> onResult) {
        return client.ask(request)
                .thenApply(reply -> reply instanceof GsupClient.Reply.Answered answered
                                && answered.answer() instanceof GsupMessage.AuthInfoResult result
                        ? onResult.apply(result.tuples())
                        : new Event.CallFailed(explain(request, reply)));
    }

    private static Failure noQuintet(Action.FetchQuintet call, List<GsupMessage.Tuple> tuples) {
        if (tuples.isEmpty() && call.networkName().isEmpty()) {
            return Cause.BAD_VECTOR.because(
                    "The HLR gave no vector at all for " + call.imsi() + ". Check the subscriber's keys there.");
        }
        return Cause.BAD_VECTOR.because(
                call.networkName().isEmpty()
                        ? "The HLR gave no quintet for " + call.imsi()
                                + ". A subscriber with a 2G key alone can only run EAP-SIM."
                        : "The HLR gave no quintet that EAP-AKA' can use for " + call.imsi()
                                + ". It needs a 3G key, or fixed quintets whose AMF has the separation bit, as in 8000.");
    }

    private Failure explain(GsupMessage.AuthInfoRequest request, GsupClient.Reply reply) {
        String where = "The HLR at " + Addresses.format(hlr);
        if (reply instanceof GsupClient.Reply.Unavailable unavailable) {
            return Cause.HLR_UNAVAILABLE.because(where + " is not available: " + unavailable.problem() + ".");
        }
        if (reply instanceof GsupClient.Reply.Garbled garbled) {
            return Cause.BAD_VECTOR.because(where + " sent a damaged answer: " + garbled.problem() + ".");
        }
        GmmCause cause = ((GsupMessage.AuthInfoError) ((GsupClient.Reply.Answered) reply).answer()).cause();
        if (cause.equals(GmmCause.CONGESTION)) {
            return Cause.HLR_UNAVAILABLE.because(where + " is overloaded, or has lost its database.");
        }
        if (cause.meansBarred()) {
            return Cause.BARRED.because("The HLR has barred " + request.imsi() + " (GMM cause " + cause.code()
                    + "). Unbar the subscriber there.");
        }
        // The request names no PLMN, so this can only be about the IMSI.
        if (cause.equals(GmmCause.PLMN_NOT_ALLOWED)) {
            return Cause.UNKNOWN_SUBSCRIBER.because("The HLR does not know " + request.imsi()
                    + " (GMM cause 11, as osmo-hlr says it from 1.9 on). Add the subscriber, or check the IMSI.");
        }
        if (cause.meansNotSubscribed()) {
            return Cause.NOT_SUBSCRIBED.because("The HLR allows " + request.imsi() + " no service here (GMM cause "
                    + cause.code() + "). Check the subscription.");
        }
        String causeText = cause.equals(GmmCause.NONE) ? "without a cause" : "with GMM cause " + cause.code();
        if (cause.equals(GmmCause.INVALID_MANDATORY_INFORMATION) || cause.equals(GmmCause.MESSAGE_NOT_IMPLEMENTED)) {
            return Cause.HLR_REFUSED.because(
                    where + " does not accept the form of the request, and refused it " + causeText + ". See its log.");
        }
        // HLRs differ in the cause that they give for a bad AUTS, but this one knew the subscriber a moment ago.
        if (request.resync().isPresent()) {
            return Cause.RESYNC_FAILED.because("The HLR refused the card's AUTS " + causeText
                    + (cause.equals(GmmCause.MAC_FAILURE)
                            ? ": its MAC-S is wrong. Check"
                            : ". See its log; if MAC-S is wrong, check")
                    + " the card's f1* and f5*.");
        }
        if (cause.equals(GmmCause.IMSI_UNKNOWN)) {
            return Cause.UNKNOWN_SUBSCRIBER.because(
                    "The HLR does not know " + request.imsi()
                            + ". Add the subscriber, or check the IMSI. osmo-hlr also says this of a subscriber without keys, and from 1.9 on only of such a one.");
        }
        if (cause.equals(GmmCause.NETWORK_FAILURE)) {
            return Cause.HLR_UNAVAILABLE.because(where + " could not make a vector (GMM cause 17). See its log.");
        }
        return Cause.HLR_REFUSED.because(where + " refused " + request.imsi() + " " + causeText + ". "
                + (cause.equals(GmmCause.NONE)
                        ? "PyHSS does so for an unknown IMSI: check that the subscriber is there, and see the HLR's log."
                        : "See its log."));
    }

    /** A card for which the HLR has triplets need not know those that its quintets would give. */
    private static List<Triplet> triplets(List<GsupMessage.Tuple> tuples) {
        List<Triplet> given =
                tuples.stream().flatMap(tuple -> tuple.triplet().stream()).toList();
        return given.isEmpty()
                ? tuples.stream()
                        .flatMap(tuple -> tuple.quintet().stream())
                        .map(quintet -> Triplet.convert(quintet.rand(), quintet.xres(), (AkaKeys.Plain) quintet.keys()))
                        .toList()
                : given;
    }
}
