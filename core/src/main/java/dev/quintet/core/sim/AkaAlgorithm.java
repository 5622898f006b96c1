package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.Optional;

/** One subscriber's functions f1 to f5*, and the tokens that TS 33.102 section 6.3 builds from them. */
public interface AkaAlgorithm extends GsmAlgorithm {
    /** f2 to f5. */
    record Output(Secret res, AkaKeys.Plain keys, Octets ak) {
        Quintet quintet(Rand rand, Sqn sqn, Amf amf, Octets macA) {
            return new Quintet(rand, new Autn(Octets.concat(sqn.bytes().xor(ak), amf.bytes(), macA)), res, keys);
        }
    }

    /** f1. */
    Octets macA(Rand rand, Sqn sqn, Amf amf);

    /** f1*. */
    Octets macS(Rand rand, Sqn sqn, Amf amf);

    Output run(Rand rand);

    /** f5*. */
    Octets resyncAk(Rand rand);

    default Quintet quintet(Rand rand, Sqn sqn, Amf amf) {
        return run(rand).quintet(rand, sqn, amf, macA(rand, sqn, amf));
    }

    /** The same as {@code triplet(own.rand())}, without running the functions again. */
    default Triplet triplet(Quintet own) {
        return own.keys() instanceof AkaKeys.Plain keys
                ? Triplet.convert(own.rand(), own.xres(), keys)
                : triplet(own.rand());
    }

    @Override
    default Triplet triplet(Rand rand) {
        Output output = run(rand);
        return Triplet.convert(rand, output.res(), output.keys());
    }

    /** The network's SQN, if MAC-A is right. */
    default Optional<Sqn> verify(Rand rand, Autn autn) {
        Sqn sqn = Sqn.of(autn.concealedSqn().xor(run(rand).ak()));
        return macA(rand, sqn, autn.amf()).equals(autn.mac()) ? Optional.of(sqn) : Optional.empty();
    }

    default Auts auts(Rand rand, Sqn cardSqn) {
        return new Auts(Octets.concat(cardSqn.bytes().xor(resyncAk(rand)), macS(rand, cardSqn, Amf.ZERO)));
    }

    /** The card's SQN, if MAC-S is right. */
    default Optional<Sqn> verify(Resync resync) {
        Sqn sqn = Sqn.of(resync.auts().concealedSqn().xor(resyncAk(resync.rand())));
        return auts(resync.rand(), sqn).equals(resync.auts()) ? Optional.of(sqn) : Optional.empty();
    }
}
