package dev.quintet.hlr.subscriber;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.api.Page;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.transaction.support.TransactionTemplate;

/** Adds, finds and removes subscribers. */
public final class Subscribers {
    private static final String INSERT_RANGE = """
            INSERT INTO hlr.subscriber (imsi, algorithm, k, opc, amf, sqn)
            SELECT lpad(CAST(n AS text), :digits, '0'), :algorithm, :k, :opc, :amf, :sqn
            FROM generate_series(:first, :first + :count - 1) AS n
            ON CONFLICT DO NOTHING
            """;

    private final SubscriberRepository repository;
    private final EntityManager entities;
    private final TransactionTemplate transaction;

    Subscribers(SubscriberRepository repository, EntityManager entities, TransactionTemplate transaction) {
        this.repository = repository;
        this.entities = entities;
        this.transaction = transaction;
    }

    /** Adds the whole range, or nothing if any of it exists. Returns how many exist. */
    int add(SubscriberRange range) {
        return requireNonNull(transaction.execute(status -> {
            int existing = range.count() - insertMissing(range);
            if (existing > 0) {
                status.setRollbackOnly();
            }
            return existing;
        }));
    }

    void addSamplesOnce() {
        transaction.executeWithoutResult(status -> {
            if (entities.createNativeQuery("INSERT INTO hlr.samples_added DEFAULT VALUES ON CONFLICT DO NOTHING")
                            .executeUpdate()
                    == 1) {
                insertMissing(SubscriberRange.SAMPLES);
            }
        });
    }

    Optional<SubscriberView> find(Imsi imsi) {
        return repository.findById(imsi.digits()).map(SubscriberEntity::view);
    }

    Page<SubscriberView> list(Optional<Imsi> after, int limit) {
        List<SubscriberView> found =
                repository
                        .findByImsiGreaterThanOrderByImsi(
                                after.map(Imsi::digits).orElse(""), Limit.of(limit + 1))
                        .stream()
                        .map(SubscriberEntity::view)
                        .toList();
        return found.size() > limit
                ? new Page<>(found.subList(0, limit), found.get(limit - 1).imsi())
                : new Page<>(found, null);
    }

    boolean remove(Imsi imsi) {
        return requireNonNull(transaction.execute(status -> {
            Optional<SubscriberEntity> found = repository.findById(imsi.digits());
            found.ifPresent(repository::delete);
            return found.isPresent();
        }));
    }

    private int insertMissing(SubscriberRange range) {
        return entities.createNativeQuery(INSERT_RANGE)
                .setParameter("digits", range.first().digits().length())
                .setParameter("first", Long.parseLong(range.first().digits()))
                .setParameter("count", range.count())
                .setParameter("algorithm", SubscriberRange.ALGORITHM)
                .setParameter("k", range.keys().k().reveal().toArray())
                .setParameter("opc", range.keys().opc().reveal().toArray())
                .setParameter("amf", range.amf().value())
                .setParameter("sqn", range.sqn().value())
                .executeUpdate();
    }
}
