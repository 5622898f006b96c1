package dev.quintet.server.privacy;

import dev.quintet.core.privacy.RsaPem;
import dev.quintet.service.support.Require;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All the server's keys. {@code fallback} is the one of {@code quintet.privacy.key-file}, which {@code keys} has too. */
record KeyRing(List<PrivacyKey> keys, Optional<PrivacyKey> fallback) {
    static KeyRing load(PrivacySettings settings) {
        Optional<PrivacyKey> fallback =
                Optional.of(settings.keyFile()).filter(file -> !file.isEmpty()).map(PrivacyKey::loadDefault);
        List<PrivacyKey> keys = new ArrayList<>(fallback.stream().toList());
        settings.keys().forEach((name, given) -> {
            PrivacyKey key = PrivacyKey.load(name, given);
            for (PrivacyKey other : keys) {
                Require.that(
                        !other.identifier().equalsIgnoreCase(key.identifier()),
                        key.setting(),
                        "has the key identifier of quintet." + other.setting());
            }
            keys.add(key);
        });
        return new KeyRing(List.copyOf(keys), fallback);
    }

    /** A fallback without a certificate does not know what phones call it, so it answers to any other name. */
    Optional<PrivacyKey> find(String identifier) {
        return keys.stream()
                .filter(key -> key.identifier().equalsIgnoreCase(identifier))
                .findFirst()
                .or(() -> fallback.filter(
                        key -> identifier.isEmpty() || key.identifier().isEmpty()));
    }

    /** A phone keeps one key of each type, so it is given the newest. */
    CarrierKeys published(Instant now) {
        return new CarrierKeys(Stream.of(CarrierKeys.Type.values())
                .flatMap(type -> keys.stream()
                        .filter(key -> key.publish().contains(type)
                                && key.obsolescence(now).isEmpty()
                                && key.certificate().isPresent())
                        .max(Comparator.comparing(
                                key -> key.certificate().orElseThrow().getNotBefore()))
                        .map(key -> new CarrierKeys.Entry(
                                key.identifier(), RsaPem.write(key.certificate().orElseThrow()), type))
                        .stream())
                .toList());
    }
}
