package dev.quintet.server.vectors;

import dev.quintet.wire.diameter.Application;
import dev.quintet.wire.diameter.AvpException;
import dev.quintet.wire.diameter.Avps;
import dev.quintet.wire.diameter.Response;
import dev.quintet.wire.diameter.Result;
import dev.quintet.wire.diameter.Swx;
import java.util.concurrent.CompletableFuture;

/** What an HSS may ask of the server (TS 29.273 sections 8.1.2.2.3 and 8.1.2.3). */
record HssRequests(Revocation revocation) implements Application {
    @Override
    public CompletableFuture<Response> serve(int command, Avps request) throws AvpException {
        if (command == Swx.REGISTRATION_TERMINATION || (command == Swx.PUSH_PROFILE && Swx.bars(request))) {
            return revocation
                    .revoke(Swx.user(request))
                    .thenApply(done -> done
                            ? Response.of(Result.SUCCESS)
                            : Response.refusal(Result.UNABLE_TO_COMPLY, "the server's database is not available"));
        }
        return CompletableFuture.completedFuture(
                Response.of(command == Swx.PUSH_PROFILE ? Result.SUCCESS : Result.COMMAND_UNSUPPORTED));
    }
}
