package dev.quintet.wire.diameter;

import java.util.List;

/** What an application says to a request. The base protocol adds the rest of the answer. */
public record Response(Result result, List<Avp> avps) {
    public static Response of(Result result, Avp... avps) {
        return new Response(result, List.of(avps));
    }

    public static Response refusal(Result result, String reason) {
        return of(result, AvpType.ERROR_MESSAGE.of(reason));
    }
}
