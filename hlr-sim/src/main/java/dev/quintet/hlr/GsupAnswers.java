package dev.quintet.hlr;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupMessage;
import dev.quintet.wire.gsup.GsupServer;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The authentication centre in GSUP's terms. {@code cellularClients} names the exceptions to the usual domain. */
record GsupAnswers(
        Function<VectorRequest, CompletableFuture<VectorResult>> centre, Domain usual, Set<String> cellularClients)
        implements GsupServer.Hlr {
    @Override
    public CompletableFuture<GsupMessage.AuthInfoAnswer> answer(String client, GsupMessage.AuthInfoRequest request) {
        Domain domain = cellularClients.contains(client) ? Domain.CELLULAR : usual;
        return centre.apply(
                        request.tripletsOnly()
                                ? VectorRequest.triplets(request.imsi(), request.count(), domain)
                                : new VectorRequest(
                                        request.imsi(),
                                        request.count(),
                                        request.separationBit(),
                                        request.resync(),
                                        domain,
                                        false))
                .thenApply(delivery -> answer(request.imsi(), delivery));
    }

    private static GsupMessage.AuthInfoAnswer answer(Imsi imsi, VectorResult delivery) {
        if (delivery instanceof VectorResult.Vectors made) {
            return new GsupMessage.AuthInfoResult(
                    imsi,
                    made.vectors().stream()
                            .map(vector -> new GsupMessage.Tuple(vector.triplet(), vector.quintet()))
                            .toList());
        }
        return new GsupMessage.AuthInfoError(
                imsi,
                switch ((VectorResult.Refused) delivery) {
                    case UNKNOWN_SUBSCRIBER -> GmmCause.IMSI_UNKNOWN;
                    case BARRED -> GmmCause.ALL_SERVICES_NOT_ALLOWED;
                    case NO_NON_3GPP_ACCESS -> GmmCause.PACKET_SERVICES_NOT_ALLOWED;
                    case BAD_MAC_S -> GmmCause.MAC_FAILURE;
                    case KEYS_UNREADABLE, SQN_EXHAUSTED -> GmmCause.NETWORK_FAILURE;
                    case DATABASE_UNAVAILABLE -> GmmCause.CONGESTION;
                });
    }
}
