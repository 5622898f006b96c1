package dev.quintet.server.runtime;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.service.support.Require;
import java.util.List;

/** Reads a setting that lists EAP methods. */
public final class MethodNames {
    private MethodNames() {}

    public static List<EapMethod> parse(String key, List<String> ids) {
        return ids.stream()
                .map(id -> Require.valid(key, EapMethod.parse(id)))
                .distinct()
                .toList();
    }
}
