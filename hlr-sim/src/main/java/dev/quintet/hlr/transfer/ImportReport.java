package dev.quintet.hlr.transfer;

import dev.quintet.hlr.keyfile.Entry;
import dev.quintet.hlr.keyfile.Findings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an import did, or would do. Each subscriber of the file is counted once.
 *
 * @param columns what each column or field was read as
 * @param preview the file's first subscribers
 */
record ImportReport(
        String format,
        List<Findings.Mapping> columns,
        boolean dryRun,
        Map<String, Integer> counts,
        List<String> warnings,
        List<Findings.Fault> conflicts,
        List<Preview> preview) {
    /** A row without its keys. What the file does not say is null. */
    record Preview(
            int line,
            String imsi,
            String algorithm,
            @Nullable String amf,
            @Nullable String sqn,
            @Nullable String iccid,
            @Nullable String msisdn,
            @Nullable String label) {
        static Preview of(Entry entry) {
            return new Preview(
                    entry.line(),
                    entry.imsi().digits(),
                    entry.credentials().algorithm().toString(),
                    Objects.toString(entry.amf(), null),
                    Objects.toString(entry.sqn(), null),
                    entry.iccid(),
                    entry.msisdn(),
                    entry.label());
        }
    }
}
