package dev.quintet.server.scenario;

import dev.quintet.core.message.Notification;
import dev.quintet.server.eap.EapState;
import java.time.Duration;

/**
 * A fault for the IMSIs that begin with a prefix.
 *
 * @param argument the notification's code, the delay in milliseconds, or the unknown attribute's type
 * @param afterAuthentication when the notification comes
 */
public record Scenario(String prefix, Fault fault, int argument, boolean afterAuthentication) {
    static final int SKIPPABLE_TYPE = 255;
    static final int UNSKIPPABLE_TYPE = 127;

    public boolean covers(EapState state) {
        return state.method()
                .filter(method -> fault.scope.covers(method, state.identity().kind()))
                .isPresent();
    }

    Script script() {
        return switch (fault) {
            case BAD_MAC -> new MessageFaults.BadMac();
            case UNKNOWN_ATTRIBUTE -> new MessageFaults.UnknownAttribute(argument);
            case UNSUPPORTED_VERSION -> new MessageFaults.UnsupportedVersion();
            case BAD_AUTN -> new VectorFaults.BadAutn();
            case STALE_SQN -> new VectorFaults.StaleSqn();
            case NO_SEPARATION_BIT -> new VectorFaults.NoSeparationBit();
            case REPEATED_RAND -> new VectorFaults.RepeatedRand();
            case WRONG_NETWORK_NAME -> new AkaPrimeFaults.WrongNetworkName();
            case KDF_NEGOTIATION -> new AkaPrimeFaults.KdfNegotiation();
            case BIDDING_DOWN -> new AkaPrimeFaults.BiddingDown();
            case STALE_COUNTER -> new IdentityFaults.StaleCounter();
            case FORGET_IDENTITIES -> new IdentityFaults.Forget();
            case ASK_PERMANENT_ID -> new IdentityFaults.AskPermanent();
            case NOTIFICATION -> new ResultFaults.Notify(new Notification(argument), afterAuthentication);
            case EARLY_SUCCESS -> new ResultFaults.EarlySuccess();
            case DELAY -> new ResultFaults.Delay(Duration.ofMillis(argument));
            case DROP -> new ResultFaults.Drop();
        };
    }
}
