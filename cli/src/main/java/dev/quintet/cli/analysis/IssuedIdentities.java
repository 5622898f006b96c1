package dev.quintet.cli.analysis;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.sim.Imsi;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest pseudonyms and re-authentication identities that the capture's servers have issued, without realms. */
final class IssuedIdentities {
    /** Of each kind. With names of the greatest length, both kinds together take about 50 MB. */
    static final int CAPACITY = 40_000;

    /** What a fast re-authentication continues from. */
    record Context(Optional<Imsi> imsi, MethodKeys keys) {}

    private final Map<String, Imsi> pseudonyms = new LinkedHashMap<>();
    private final Map<String, Context> contexts = new LinkedHashMap<>();

    /** Learns from a request's decrypted attributes. */
    void learn(Attributes hidden, Context context) {
        hidden.find(AttributeType.AT_NEXT_PSEUDONYM)
                .ifPresent(name -> context.imsi().ifPresent(imsi -> put(pseudonyms, name, imsi)));
        hidden.find(AttributeType.AT_NEXT_REAUTH_ID).ifPresent(name -> put(contexts, name, context));
    }

    Optional<Imsi> subscriber(Nai identity) {
        return Optional.ofNullable(pseudonyms.get(identity.username()))
                .or(() -> context(identity).flatMap(Context::imsi));
    }

    Optional<Context> context(Nai identity) {
        return Optional.ofNullable(contexts.get(identity.username()));
    }

    private static <T> void put(Map<String, T> map, Octets identity, T value) {
        String name = new Nai(identity).withoutTrailingNuls().username();
        if (name.isEmpty() || name.length() > Nai.MAX_SIZE) {
            return;
        }
        map.remove(name);
        map.put(name, value);
        if (map.size() > CAPACITY) {
            map.remove(map.keySet().iterator().next());
        }
    }
}
