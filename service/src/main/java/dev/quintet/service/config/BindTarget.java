package dev.quintet.service.config;

import java.util.Optional;

/**
 * The setting that the binder fills from a key.
 *
 * @param key in its usual spelling
 * @param list the outermost list that it is, or is part of
 * @param entry the named entry that it is part of, such as {@code quintet.radius.clients.ap}
 */
record BindTarget(String key, Class<?> type, Shape shape, Optional<String> list, Optional<String> entry) {
    enum Shape {
        VALUE,
        SECTION,
        LIST_OF_SECTIONS
    }
}
