package dev.quintet.hlr;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.Delivery;
import dev.quintet.hlr.auc.VectorOrder;
import dev.quintet.wire.gsup.GmmCause;
import dev.quintet.wire.gsup.GsupMessage;
import dev.quintet.wire.gsup.GsupServer;
import java.util.concurrent.CompletableFuture;

/** The authentication centre in GSUP's terms. */
record GsupAnswers(AuthenticationCentre centre) implements GsupServer.Hlr {
    @Override
    public CompletableFuture<GsupMessage.AuthInfoAnswer> answer(GsupMessage.AuthInfoRequest request) {
        return centre.order(new VectorOrder(request.imsi(), request.count(), request.separationBit(), request.resync()))
                .thenApply(delivery -> answer(request.imsi(), delivery));
    }

    private static GsupMessage.AuthInfoAnswer answer(Imsi imsi, Delivery delivery) {
        if (delivery instanceof Delivery.Vectors made) {
            return new GsupMessage.AuthInfoResult(
                    imsi,
                    made.vectors().stream()
                            .map(vector -> new GsupMessage.Tuple(vector.triplet(), vector.quintet()))
                            .toList());
        }
        return new GsupMessage.AuthInfoError(
                imsi,
                switch ((Delivery.Refused) delivery) {
                    case UNKNOWN_SUBSCRIBER -> GmmCause.IMSI_UNKNOWN;
                    case BAD_MAC_S -> GmmCause.MAC_FAILURE;
                    case BARRED, NO_NON_3GPP_ACCESS -> GmmCause.ALL_SERVICES_NOT_ALLOWED;
                    case KEYS_UNREADABLE, SQN_EXHAUSTED -> GmmCause.NETWORK_FAILURE;
                    case DATABASE_UNAVAILABLE -> GmmCause.CONGESTION;
                });
    }
}
