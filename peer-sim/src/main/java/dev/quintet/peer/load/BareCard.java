package dev.quintet.peer.load;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import java.util.function.Consumer;

/**
 * A card for one conversation, straight on the algorithm. Any SQN is fresh that is above those seen before the
 * conversation began, so conversations that share a device may overtake each other.
 */
final class BareCard implements SimCard, PeerMemory.Store {

    private final Credentials credentials;
    private final Sqn highest;
    private final Consumer<Sqn> onSqn;
    private PeerMemory memory;
    private boolean used;
    private boolean resynchronised;

    BareCard(Credentials credentials, Sqn highest, PeerMemory memory, Consumer<Sqn> onSqn) {
        this.credentials = credentials;
        this.highest = highest;
        this.memory = memory;
        this.onSqn = onSqn;
    }

    /** A RAND that is not among the fixed vectors fails as a wrong key does: at the server's AT_MAC. */
    @Override
    public Triplet runGsm(Rand rand) {
        used = true;
        return credentials
                .triplet(rand)
                .orElseGet(() -> new Triplet(rand, noise(Triplet.SRES_SIZE), noise(Triplet.KC_SIZE)));
    }

    private static Secret noise(int size) {
        return new Secret(Randomness.secure().next(size));
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        used = true;
        if (credentials.aka().isEmpty()) {
            return credentials.fixed().answer(rand, autn);
        }
        AkaAlgorithm algorithm = credentials.aka().get();
        AkaAlgorithm.Output output = algorithm.run(rand);
        Sqn sqn = Sqn.of(autn.concealedSqn().xor(output.ak()));
        if (!algorithm.macA(rand, sqn, autn.amf()).equals(autn.bytes().from(Sqn.SIZE + 2))) {
            return new AkaAnswer.MacFailure();
        }
        onSqn.accept(sqn);
        if (sqn.value() <= highest.value()) {
            resynchronised = true;
            return new AkaAnswer.OutOfSync(algorithm.auts(rand, highest));
        }
        return new AkaAnswer.Accepted(output.res(), output.keys());
    }

    @Override
    public PeerMemory load(EapMethod method) {
        return memory;
    }

    @Override
    public void save(EapMethod method, PeerMemory learned) {
        memory = learned;
    }

    /** A fast re-authentication runs no algorithm. */
    boolean wasUsed() {
        return used;
    }

    boolean wasResynchronised() {
        return resynchronised;
    }
}
