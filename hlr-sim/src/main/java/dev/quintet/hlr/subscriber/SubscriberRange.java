package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;

/** Consecutive IMSIs that share their key. */
public record SubscriberRange(Imsi first, int count, Milenage keys) {
    /** The lab's subscribers. The key is test set 1 of TS 35.208, and so no secret. */
    public static final SubscriberRange SAMPLES = new SubscriberRange(
            new Imsi("001010000000001"),
            10,
            new Milenage(
                    Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"),
                    Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf")));
}
