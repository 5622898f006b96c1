package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber of a file. A value that the file lacks is null, and an import leaves the stored one unchanged.
 *
 * @param op what the OPc in {@code credentials} was computed from; it is never stored
 */
public record Entry(
        int line,
        Imsi imsi,
        Credentials credentials,
        @Nullable Amf amf,
        @Nullable Sqn sqn,
        @Nullable Sqn wlanSqn,
        @Nullable Integer indLength,
        @Nullable String iccid,
        @Nullable String msisdn,
        @Nullable String label,
        @Nullable Boolean barred,
        @Nullable Boolean non3gppAccess,
        @Nullable Secret op) {

    /** Takes a file's subscribers as they are read. */
    public interface Sink {
        void accept(Entry entry) throws IOException;
    }
}
