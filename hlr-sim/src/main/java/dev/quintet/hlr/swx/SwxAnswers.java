package dev.quintet.hlr.swx;

import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.hlr.status.SubscriberStatus;
import dev.quintet.wire.diameter.Application;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.AvpType;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.MultimediaAuth;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The authentication centre in SWx's terms. It keeps no record of which server has a subscriber. */
public record SwxAnswers(
        Function<VectorRequest, CompletableFuture<VectorResult>> centre,
        Function<Imsi, CompletableFuture<SubscriberStatus>> statuses,
        Domain domain)
        implements Application {
    @Override
    public CompletableFuture<Response> serve(int command, Avps request) throws AvpException {
        if (command != Swx.MULTIMEDIA_AUTH && command != Swx.SERVER_ASSIGNMENT) {
            return CompletableFuture.completedFuture(Response.of(Result.COMMAND_UNSUPPORTED));
        }
        request.requireKnown();
        if (command == Swx.SERVER_ASSIGNMENT) {
            Imsi imsi = Swx.user(request);
            int type = request.number(AvpType.SERVER_ASSIGNMENT_TYPE);
            return statuses.apply(imsi).thenApply(status -> assign(imsi, type, status));
        }
        return MultimediaAuth.read(request)
                .map(this::authenticate)
                .orElseGet(() -> CompletableFuture.completedFuture(
                        Response.refusal(Result.AUTH_SCHEME_NOT_SUPPORTED, "the schemes are EAP-AKA and EAP-AKA'")));
    }

    private CompletableFuture<Response> authenticate(MultimediaAuth request) {
        return centre.apply(new VectorRequest(
                        request.imsi(), request.count(), request.isPrime(), request.resync(), domain, true))
                .thenApply(delivery -> delivery instanceof VectorResult.Vectors made
                        ? deliver(request, made)
                        : refuse((VectorResult.Refused) delivery));
    }

    private static Response deliver(MultimediaAuth request, VectorResult.Vectors made) {
        List<Quintet> quintets = made.vectors().stream()
                .flatMap(vector -> vector.quintet().stream())
                .toList();
        return quintets.isEmpty()
                ? Response.refusal(
                        Result.AUTH_SCHEME_NOT_SUPPORTED,
                        request.isPrime()
                                ? "the subscriber has no quintet whose AMF has the separation bit"
                                : "the subscriber has triplets only")
                : request.answer(quintets);
    }

    /** Two types fetch the profile. The others end or update a registration, and there is none to change. */
    private static Response assign(Imsi imsi, int type, SubscriberStatus status) {
        if (!(status instanceof SubscriberStatus.Known known)) {
            return Response.of(
                    status == SubscriberStatus.Missing.UNKNOWN_SUBSCRIBER ? Result.USER_UNKNOWN : Result.TOO_BUSY);
        }
        if (type != Swx.REGISTRATION && type != Swx.AAA_USER_DATA_REQUEST) {
            return Response.of(Result.SUCCESS, Swx.user(imsi));
        }
        return known.barred()
                ? refuse(VectorResult.Refused.BARRED)
                : Response.of(Result.SUCCESS, Swx.user(imsi), Swx.profile(!known.non3gppAccess(), known.msisdn()));
    }

    private static Response refuse(VectorResult.Refused reason) {
        return switch (reason) {
            case UNKNOWN_SUBSCRIBER -> Response.of(Result.USER_UNKNOWN);
            case BARRED -> Response.refusal(Result.AUTHORIZATION_REJECTED, "the subscriber is barred");
            case NO_NON_3GPP_ACCESS -> Response.of(Result.NO_NON_3GPP_SUBSCRIPTION);
            case BAD_MAC_S -> Response.refusal(Result.AUTHENTICATION_REJECTED, "its MAC-S is wrong");
            case SQN_EXHAUSTED -> Response.refusal(Result.UNABLE_TO_COMPLY, "the subscriber's SQN is at its end");
            case KEYS_UNREADABLE -> Response.refusal(Result.UNABLE_TO_COMPLY, "the subscriber's keys cannot be read");
            case DATABASE_UNAVAILABLE -> Response.of(Result.TOO_BUSY);
        };
    }
}
