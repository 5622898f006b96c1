package dev.quintet.server;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A SIM that accepts any sequence number above its last. */
public final class TestCard implements SimCard {
    public static final Imsi IMSI = new Imsi("001010000000001");
    public static final String REALM = IMSI.realm(2);
    public static final Milenage KEYS = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
    public static final Milenage WRONG_KEYS = new Milenage(KEYS.opc(), KEYS.k());

    public Milenage keys = KEYS;
    public Sqn sqn = Sqn.ZERO;
    public UnaryOperator<AkaAnswer> fault = answer -> answer;

    public static PeerSettings peer(EapMethod... methods) {
        return PeerSettings.of(List.of(methods), IMSI, REALM);
    }

    @Override
    public Triplet runGsm(Rand rand) {
        return keys.triplet(rand);
    }

    @Override
    public AkaAnswer runAka(Rand rand, Autn autn) {
        Optional<Sqn> network = keys.verify(rand, autn);
        if (network.isEmpty()) {
            return new AkaAnswer.MacFailure();
        }
        if (network.get().value() <= sqn.value()) {
            return fault.apply(new AkaAnswer.OutOfSync(keys.auts(rand, sqn)));
        }
        sqn = network.get();
        AkaAlgorithm.Output output = keys.run(rand);
        return fault.apply(new AkaAnswer.Accepted(output.res(), output.keys()));
    }
}
