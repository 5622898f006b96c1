package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;

/** The keys of a quintet. The type says whether they are already bound to a network, so that none is bound twice. */
public sealed interface AkaKeys {
    int SIZE = 16;

    /** CK and IK, as the card computes them. */
    record Plain(Secret ck, Secret ik) implements AkaKeys {
        private static final int KDF_FUNCTION_CODE = 0x20;

        public Plain {
            ck.reveal().requireSize(SIZE, "CK");
            ik.reveal().requireSize(SIZE, "IK");
        }

        /** TS 33.402 Annex A.2. */
        public Bound bind(Octets networkName, Autn autn) {
            Secret derived = new Secret(Hash.SHA256.hmac(
                    new Secret(Octets.concat(ck.reveal(), ik.reveal())),
                    Octets.of(KDF_FUNCTION_CODE),
                    networkName,
                    Octets.ofNumber(networkName.size(), 2),
                    autn.concealedSqn(),
                    Octets.ofNumber(Sqn.SIZE, 2)));
            return new Bound(derived.slice(0, SIZE), derived.slice(SIZE, 2 * SIZE), networkName);
        }
    }

    /** CK' and IK', which serve EAP-AKA' under one network name and nothing else. */
    record Bound(Secret ckPrime, Secret ikPrime, Octets networkName) implements AkaKeys {}
}
