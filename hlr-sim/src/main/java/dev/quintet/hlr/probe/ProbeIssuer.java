package dev.quintet.hlr.probe;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.ProbeRequest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Makes the vectors of probes. It only reads, and each quintet has SQN 0, so that no sequence number moves. */
public final class ProbeIssuer implements AutoCloseable {
    private final SealedCredentials sealed;
    private final Domain domain;
    private final Randomness randomness;
    private final Clock clock;
    private final GroupCommit<VectorRequest, VectorResult> requests;

    public ProbeIssuer(Database database, SealedCredentials sealed, Domain domain, Randomness randomness) {
        this.sealed = sealed;
        this.domain = domain;
        this.randomness = randomness;
        clock = database.clock();
        requests = new GroupCommit<>("probe-requests", database, this::issue);
    }

    /** Serves the requests for probes, and leaves all others to {@code centre}. */
    public Function<VectorRequest, CompletableFuture<VectorResult>> before(
            Function<VectorRequest, CompletableFuture<VectorResult>> centre) {
        return request -> request.resync().flatMap(ProbeRequest::in).isEmpty()
                ? centre.apply(request)
                : requests.submit(request).exceptionally(failure -> VectorResult.Refused.DATABASE_UNAVAILABLE);
    }

    @Override
    public void close() {
        requests.close();
    }

    /** A ticket that is not valid is refused as the false AUTS that it is. */
    private List<VectorResult> issue(Connection connection, List<VectorRequest> batch) throws SQLException {
        List<VectorResult> results = new ArrayList<>();
        for (VectorRequest request : batch) {
            ProbeRequest probe = request.resync().flatMap(ProbeRequest::in).orElseThrow();
            results.add(Subject.read(connection, request.imsi(), sealed, domain)
                    .filter(subject -> clock.instant().isBefore(Subject.expiryOf(probe.ticket())))
                    .flatMap(subject -> subject.find(probe.ticket())
                            .flatMap(candidate -> quintet(subject, candidate, probe, request.separationBit())))
                    .<VectorResult>map(quintet -> new VectorResult.Vectors(
                            List.of(new VectorResult.Vector(Optional.of(quintet), Optional.empty()))))
                    .orElse(VectorResult.Refused.BAD_MAC_S));
        }
        return results;
    }

    private Optional<Quintet> quintet(Subject subject, Candidate candidate, ProbeRequest probe, boolean separationBit) {
        Credentials keys = subject.candidates().inUse(candidate.credentials());
        Rand rand = probe.freshRand(randomness);
        if (probe.family() == Family.SIM) {
            return keys.triplet(rand).map(ProbeRequest::wrap);
        }
        Amf amf = separationBit ? subject.amf().withSeparationBit() : subject.amf();
        return keys.aka()
                .map(aka -> aka.quintet(rand, Sqn.ZERO, amf))
                .map(quintet -> candidate.exposesKey() ? withRandomKeys(quintet) : quintet);
    }

    /** XOR's RES, CK and IK would each give the server all of K. A card judges AUTN without them. */
    private Quintet withRandomKeys(Quintet quintet) {
        return new Quintet(quintet.rand(), quintet.autn(), randomKey(), new AkaKeys.Plain(randomKey(), randomKey()));
    }

    private Secret randomKey() {
        return new Secret(randomness.next(AkaKeys.SIZE));
    }
}
