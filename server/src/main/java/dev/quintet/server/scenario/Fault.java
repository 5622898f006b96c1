package dev.quintet.server.scenario;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The ways in which the server can misbehave. */
public enum Fault {
    BAD_MAC("The challenge has a wrong AT_MAC.", Scope.ALL),
    BAD_AUTN("AUTN has a wrong MAC.", Scope.AKA),
    STALE_SQN("AUTN is genuine, with a sequence number that is not fresh.", Scope.AKA),
    NO_SEPARATION_BIT("AUTN is genuine, with the AMF separation bit clear.", Scope.AKA_PRIME),
    WRONG_NETWORK_NAME("Keys are bound to another network name, which AT_KDF_INPUT shows.", Scope.AKA_PRIME),
    KDF_NEGOTIATION("An unassigned key derivation function is offered first.", Scope.AKA_PRIME),
    BIDDING_DOWN("Only EAP-AKA is proposed, while AT_BIDDING prefers EAP-AKA'.", Scope.AKA),
    REPEATED_RAND("AT_RAND repeats one RAND.", Scope.SIM),
    UNSUPPORTED_VERSION("Start offers only version 2.", Scope.SIM),
    UNKNOWN_ATTRIBUTE("The challenge has an unknown attribute, skippable or not.", Scope.ALL),
    STALE_COUNTER("A fast re-authentication repeats the last counter.", Scope.REAUTH_ID),
    FORGET_IDENTITIES("Pseudonyms and re-authentication identities count as unknown.", Scope.TEMPORARY_ID),
    ASK_PERMANENT_ID("The server asks for the permanent identity.", Scope.ALL),
    NOTIFICATION("Any notification code, before or after authentication, then a reject.", Scope.ALL),
    EARLY_SUCCESS("EAP-Success comes in place of the challenge, inside an Access-Challenge.", Scope.ALL),
    DELAY("One reply is held back.", Scope.ALL),
    DROP("A request and its retransmissions get no reply.", Scope.ALL);

    /** The conversations that a fault applies to. Others run normally and do not count. */
    enum Scope {
        ALL("all"),
        SIM("EAP-SIM"),
        AKA("EAP-AKA and EAP-AKA'"),
        AKA_PRIME("EAP-AKA'"),
        REAUTH_ID("a re-authentication identity"),
        TEMPORARY_ID("a temporary identity");

        final String title;

        Scope(String title) {
            this.title = title;
        }

        boolean covers(EapMethod method, Optional<IdentityKind> kind) {
            return switch (this) {
                case ALL -> true;
                case SIM -> method == EapMethod.SIM;
                case AKA -> method != EapMethod.SIM;
                case AKA_PRIME -> method == EapMethod.AKA_PRIME;
                case REAUTH_ID -> kind.equals(Optional.of(IdentityKind.REAUTH));
                case TEMPORARY_ID ->
                    kind.filter(known -> known != IdentityKind.PERMANENT).isPresent();
            };
        }
    }

    final String description;
    final Scope scope;

    Fault(String description, Scope scope) {
        this.description = description;
        this.scope = scope;
    }

    static Parsed<Fault> parse(String id) {
        return Arrays.stream(values())
                .filter(fault -> fault.id().equals(id))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be one of "
                        + Arrays.stream(values()).map(Fault::id).collect(Collectors.joining(", "))));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
