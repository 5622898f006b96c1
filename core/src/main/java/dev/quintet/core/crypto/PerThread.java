package dev.quintet.core.crypto;

import java.security.GeneralSecurityException;

/** JCA objects are slow to make and not thread-safe, so each thread keeps its own. */
final class PerThread {
    interface Factory<T> {
        T create() throws GeneralSecurityException;
    }

    private PerThread() {}

    static <T> ThreadLocal<T> of(Factory<T> factory) {
        return ThreadLocal.withInitial(() -> {
            try {
                return factory.create();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("this JVM lacks a standard algorithm", e);
            }
        });
    }
}
