package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.Map;

/** A PIN or PUK with its count of attempts. */
final class SecretCode {
    private final CardMemory memory;
    private final String entry;
    private final int maxAttempts;
    private Secret value;
    private int attempts;

    SecretCode(CardMemory memory, String entry, int maxAttempts) throws MalformedException {
        this.memory = memory;
        this.entry = entry;
        this.maxAttempts = maxAttempts;
        this.value = memory.readSecret(entry, Codings.PIN_SIZE);
        this.attempts = memory.readNumber(entry + Entry.ATTEMPTS, 0, maxAttempts);
    }

    int attempts() {
        return attempts;
    }

    void check(Octets presented) throws Rejected {
        Rejected.unless(attempts > 0, Status.PIN_BLOCKED);
        if (!value.reveal().equals(presented)) {
            store(value, attempts - 1);
            throw Rejected.wrongPin(attempts);
        }
        store(value, maxAttempts);
    }

    void replace(Octets next) {
        store(new Secret(next), maxAttempts);
    }

    private void store(Secret nextValue, int nextAttempts) {
        memory.write(Map.of(entry, nextValue.reveal().hex(), entry + Entry.ATTEMPTS, Integer.toString(nextAttempts)));
        value = nextValue;
        attempts = nextAttempts;
    }
}
