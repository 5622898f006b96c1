package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.CredentialField;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Gathers each subscriber's triplets from a file that has one to a line. */
final class TripletSets {
    private record Gathered(int line, Set<String> triplets) {}

    private final Map<Imsi, Gathered> bySubscriber = new LinkedHashMap<>();
    private int count;

    void add(int line, Imsi imsi, String triplet) throws UnreadableFile {
        if (++count > Limits.TRIPLETS) {
            throw new UnreadableFile(
                    FaultCause.TOO_LARGE, "The file has more than " + Limits.TRIPLETS + " triplets. Split it.");
        }
        bySubscriber
                .computeIfAbsent(imsi, first -> new Gathered(line, new LinkedHashSet<>()))
                .triplets()
                .add(triplet);
    }

    void deliver(Entry.Sink sink, Findings findings) throws IOException {
        for (Map.Entry<Imsi, Gathered> subscriber : bySubscriber.entrySet()) {
            Gathered gathered = subscriber.getValue();
            if (gathered.triplets().size() < 2) {
                findings.warn(gathered.line(), "the subscriber has one triplet, and EAP-SIM needs two or three");
            }
            Parsed<Credentials> parsed = Credentials.parse(
                    Map.of(CredentialField.TRIPLETS, String.join(",", gathered.triplets())),
                    field -> "of this subscriber's triplets,");
            if (parsed instanceof Parsed.Ok<Credentials> ok) {
                sink.accept(new Entry(
                        gathered.line(),
                        subscriber.getKey(),
                        ok.value(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null));
            } else if (parsed instanceof Parsed.Malformed<Credentials> malformed) {
                findings.refuse(gathered.line(), null, FaultCause.INVALID_VALUE, malformed.problem());
            }
        }
    }
}
