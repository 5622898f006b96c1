package dev.quintet.server.vectors;

import dev.quintet.core.sim.Imsi;
import dev.quintet.wire.diameter.Avp;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.DiameterClient;
import dev.quintet.wire.diameter.DiameterClient.Reply;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Node;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Sends MAR and SAR to an HSS that may have the subscriber registered to another server name (TS 29.273 section 8.1.2).
 * A future fails only if the database cannot say whether that name is ours.
 */
record SwxRequests(DiameterClient client, OriginHosts hosts, VectorSettings.Diameter settings) {
    /** Bit 0: the server that the HSS has on record for the subscriber is to be replaced by this one. */
    private static final Avp TAKE_OVER = AvpType.AAA_FAILURE_INDICATION.of(1);

    /** The peer has proved nothing yet, so a server that is not ours is displaced only if the settings allow it. */
    CompletableFuture<Reply> authenticate(MultimediaAuth request) {
        List<Avp> avps = request.request();
        return client.ask(Swx.MULTIMEDIA_AUTH, avps)
                .thenCompose(reply -> mayTakeOver(reply)
                        .thenCompose(may -> may ? takeOver(avps) : CompletableFuture.completedFuture(reply)));
    }

    CompletableFuture<Reply> assign(Imsi imsi, int type) {
        List<Avp> avps = Swx.assignment(imsi, type);
        return client.ask(Swx.SERVER_ASSIGNMENT, avps)
                .thenCompose(reply -> repeatUnderOurOtherName(reply, Swx.SERVER_ASSIGNMENT, avps));
    }

    static boolean is(Reply reply, Result result) {
        return reply instanceof Reply.Answered answered && answered.result().equals(result);
    }

    private CompletableFuture<Boolean> mayTakeOver(Reply reply) {
        return settings.takeOver()
                ? CompletableFuture.completedFuture(is(reply, Result.IDENTITY_ALREADY_REGISTERED))
                : ourOtherName(reply).thenApply(Optional::isPresent);
    }

    private CompletableFuture<Reply> takeOver(List<Avp> avps) {
        return client.ask(
                        Swx.MULTIMEDIA_AUTH,
                        Stream.concat(avps.stream(), Stream.of(TAKE_OVER)).toList())
                .thenCompose(reply -> repeatUnderOurOtherName(reply, Swx.MULTIMEDIA_AUTH, avps));
    }

    /** A SAR cannot take over, and Magma ignores the MAR that does. */
    private CompletableFuture<Reply> repeatUnderOurOtherName(Reply reply, int command, List<Avp> avps) {
        return ourOtherName(reply)
                .thenCompose(name -> name.map(host -> client.askAs(host, command, avps))
                        .orElseGet(() -> CompletableFuture.completedFuture(reply)));
    }

    /** The server that a refusal names as the subscriber's, if it is a replica or this server in earlier days. */
    private CompletableFuture<Optional<String>> ourOtherName(Reply reply) {
        Optional<String> named = is(reply, Result.IDENTITY_ALREADY_REGISTERED)
                ? ((Reply.Answered) reply)
                        .avps()
                        .find(AvpType.TGPP_AAA_SERVER_NAME)
                        .flatMap(name -> Node.parseName(name.latin1()).toOptional())
                : Optional.empty();
        return named.map(host -> hosts.isOurs(host, settings.originRealm())
                        .thenApply(ours -> ours ? named : Optional.<String>empty()))
                .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
    }
}
