package dev.quintet.hlr.swx;

import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.Delivery;
import dev.quintet.hlr.auc.VectorOrder;
import dev.quintet.wire.diameter.Application;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The authentication centre in SWx's terms. It keeps no record of which server has a subscriber. */
public record SwxAnswers(Function<VectorOrder, CompletableFuture<Delivery>> centre) implements Application {
    @Override
    public CompletableFuture<Response> serve(int command, Avps request) throws AvpException {
        if (command != Swx.MULTIMEDIA_AUTH && command != Swx.SERVER_ASSIGNMENT) {
            return CompletableFuture.completedFuture(Response.of(Result.COMMAND_UNSUPPORTED));
        }
        request.requireKnown();
        if (command == Swx.SERVER_ASSIGNMENT) {
            return assign(Swx.user(request), request.number(AvpType.SERVER_ASSIGNMENT_TYPE));
        }
        return MultimediaAuth.read(request)
                .map(this::authenticate)
                .orElseGet(() -> CompletableFuture.completedFuture(
                        Response.refusal(Result.AUTH_SCHEME_NOT_SUPPORTED, "the schemes are EAP-AKA and EAP-AKA'")));
    }

    private CompletableFuture<Response> authenticate(MultimediaAuth request) {
        return centre.apply(new VectorOrder(request.imsi(), request.count(), request.isPrime(), request.resync()))
                .thenApply(delivery -> delivery instanceof Delivery.Vectors made
                        ? request.answer(made.vectors().stream()
                                .flatMap(vector -> vector.quintet().stream())
                                .toList())
                        : refuse((Delivery.Refused) delivery));
    }

    /** Only these two types fetch the profile (TS 29.273 section 8.1.2.2.2.2). */
    private CompletableFuture<Response> assign(Imsi imsi, int type) {
        boolean wantsProfile = type == Swx.REGISTRATION || type == Swx.AAA_USER_DATA_REQUEST;
        return centre.apply(new VectorOrder(imsi, 0, false, Optional.empty())).thenApply(delivery -> {
            if (delivery instanceof Delivery.Refused refused) {
                return refuse(refused);
            }
            return wantsProfile
                    ? Response.of(Result.SUCCESS, Swx.user(imsi), Swx.profile(false, Optional.empty()))
                    : Response.of(Result.SUCCESS, Swx.user(imsi));
        });
    }

    private static Response refuse(Delivery.Refused reason) {
        return switch (reason) {
            case UNKNOWN_SUBSCRIBER -> Response.of(Result.USER_UNKNOWN);
            case BAD_MAC_S -> Response.refusal(Result.AUTHENTICATION_REJECTED, "its MAC-S is wrong");
            case SQN_EXHAUSTED -> Response.refusal(Result.UNABLE_TO_COMPLY, "the subscriber's SQN is at its end");
            case BARRED, NO_NON_3GPP_ACCESS -> Response.of(Result.AUTHORIZATION_REJECTED);
            case KEYS_UNREADABLE ->
                Response.refusal(Result.UNABLE_TO_COMPLY, "the subscriber's stored keys are damaged");
            case DATABASE_UNAVAILABLE -> Response.of(Result.TOO_BUSY);
        };
    }
}
