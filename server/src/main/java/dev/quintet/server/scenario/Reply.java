package dev.quintet.server.scenario;

import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.Optional;
import java.util.Set;

/**
 * What the peer said to a fault.
 *
 * @param message absent for silence, and for anything but a well-formed message of a method
 * @param opening the identity that the scenario met
 */
record Reply(String title, Optional<MethodMessage> message, Optional<MethodKeys> keys, Nai opening) {
    static final Set<Subtype> PROOFS = Set.of(Subtype.SIM_CHALLENGE, Subtype.AKA_CHALLENGE, Subtype.REAUTHENTICATION);
    static final String SILENCE = "silence";

    boolean is(Subtype subtype) {
        return message.filter(known -> known.subtype() == subtype).isPresent();
    }

    boolean has(AttributeType type) {
        return message.filter(known -> known.attributes().has(type)).isPresent();
    }

    /** It wants the same challenge with another key derivation. */
    boolean negotiates() {
        return is(Subtype.AKA_CHALLENGE) && !has(AttributeType.AT_RES);
    }

    boolean asksForKdf() {
        return negotiates() && has(AttributeType.AT_KDF);
    }

    boolean precedesKeys() {
        return negotiates() || is(Subtype.SYNCHRONIZATION_FAILURE);
    }

    /** It took the challenge as sound. A card may still have found its SQN stale. */
    boolean goesOn() {
        return is(Subtype.SYNCHRONIZATION_FAILURE) || PROOFS.stream().anyMatch(this::is);
    }

    boolean isClientError(ClientError error) {
        return message.flatMap(known -> known.attributes().find(AttributeType.AT_CLIENT_ERROR_CODE))
                .filter(code -> code.u16(0) == error.code())
                .isPresent();
    }

    /** The rule is what the standard asks, with its section. */
    Reaction judged(boolean allowed, String rule) {
        return new Reaction(title, Optional.of(allowed), rule);
    }

    /** For what only the device's own log can settle. */
    Reaction unjudged(String rule) {
        return new Reaction(title, Optional.empty(), rule);
    }
}
