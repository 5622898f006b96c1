package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** What a peer keeps for one method from one authentication to the next. */
public record PeerMemory(Optional<Nai> pseudonym, Optional<Reauth> reauth) {
    public static final PeerMemory EMPTY = new PeerMemory(Optional.empty(), Optional.empty());

    /** {@code counter} is the last one accepted, and 0 after a full authentication. */
    public record Reauth(Nai identity, MethodKeys keys, int counter) {}

    /** Where the memory lasts: in the process, a card file, or the card itself. */
    public interface Store {
        PeerMemory load(EapMethod method);

        void save(EapMethod method, PeerMemory memory);

        /** Makes the next authentication a full one. */
        default void forgetReauth(EapMethod method) {
            save(method, new PeerMemory(load(method).pseudonym(), Optional.empty()));
        }

        static Store inProcess() {
            Map<EapMethod, PeerMemory> memories = new EnumMap<>(EapMethod.class);
            return new Store() {
                @Override
                public PeerMemory load(EapMethod method) {
                    return memories.getOrDefault(method, EMPTY);
                }

                @Override
                public void save(EapMethod method, PeerMemory memory) {
                    memories.put(method, memory);
                }
            };
        }
    }
}
