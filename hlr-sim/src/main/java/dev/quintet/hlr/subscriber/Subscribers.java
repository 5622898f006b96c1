package dev.quintet.hlr.subscriber;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.status.Cancellation;
import dev.quintet.hlr.status.Cancellations;
import dev.quintet.service.api.Page;
import java.sql.Connection;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Adds, finds, changes and removes subscribers. A change that revokes access records its cancellation in the same
 * transaction.
 */
public final class Subscribers {
    private final SubscriberRepository repository;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate transaction;
    private final SealedCredentials sealed;
    private final int defaultIndBits;

    Subscribers(
            SubscriberRepository repository,
            JdbcTemplate jdbc,
            TransactionTemplate transaction,
            SealedCredentials sealed,
            int defaultIndBits) {
        this.repository = repository;
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.sealed = sealed;
        this.defaultIndBits = defaultIndBits;
    }

    /** Adds the whole range, or nothing if any of it exists. Returns how many exist. */
    int add(RangeInsert range) {
        try {
            return requireNonNull(transaction.execute(status -> addIfNew(range)));
        } catch (DuplicateKeyException addedMeanwhile) {
            return Math.max(1, requireNonNull(jdbc.execute(range::countExisting)));
        }
    }

    void addSamplesOnce() {
        // A transaction would make every start wait for Hibernate.
        if (!jdbc.queryForList("SELECT once FROM hlr.samples_added").isEmpty()) {
            return;
        }
        SubscriberRange samples = SubscriberRange.SAMPLES;
        transaction.executeWithoutResult(status -> {
            if (jdbc.update("INSERT INTO hlr.samples_added DEFAULT VALUES ON CONFLICT DO NOTHING") == 1) {
                for (int offset = 0; offset < samples.count(); offset++) {
                    Imsi imsi = samples.first().plus(offset).orElseThrow();
                    addIfNew(new RangeInsert(imsi, 1, Credentials.of(samples.keys()), new SubscriberEntity()));
                }
            }
        });
    }

    Optional<SubscriberView> find(Imsi imsi) {
        return repository.findById(imsi.digits()).map(this::view);
    }

    Page<SubscriberView> list(SubscriberQuery query, int limit) {
        Specification<SubscriberEntity> wanted = (row, select, sql) -> query.matching(row, sql);
        List<SubscriberEntity> rows = repository.findBy(
                wanted, all -> all.sortBy(Sort.by("imsi")).limit(limit + 1).all());
        return new Page<>(
                rows.stream().limit(limit).map(this::view).toList(),
                rows.size() > limit ? rows.get(limit - 1).imsi : null);
    }

    Optional<SubscriberView> update(Imsi imsi, SubscriberFields fields) {
        return requireNonNull(transaction.execute(status -> lock(imsi).map(row -> {
            boolean wasBarred = row.barred;
            boolean hadAccess = row.non3gppAccess;
            fields.applyTo(row);
            boolean rekeyed = fields.changesCredentials() && rekey(imsi, row, fields);
            if (row.barred && !wasBarred) {
                announce(Cancellation.Reason.BARRED, imsi);
            } else if (rekeyed) {
                announce(Cancellation.Reason.REKEYED, imsi);
            } else if (hadAccess && !row.non3gppAccess) {
                announce(Cancellation.Reason.NO_NON_3GPP_ACCESS, imsi);
            }
            return view(row);
        })));
    }

    /** Returns false, and changes nothing, unless the subscriber still has the {@code expected} credentials. */
    public boolean replaceCredentials(Imsi imsi, Credentials expected, Credentials next) {
        return requireNonNull(transaction.execute(status -> {
            Optional<SubscriberEntity> found =
                    lock(imsi).filter(row -> row.open(sealed).equals(Optional.of(expected)));
            if (found.isPresent() && !next.equals(expected)) {
                store(imsi, found.get(), next);
                announce(Cancellation.Reason.REKEYED, imsi);
            }
            return found.isPresent();
        }));
    }

    boolean remove(Imsi imsi) {
        return requireNonNull(transaction.execute(status -> {
            Optional<SubscriberEntity> found = lock(imsi);
            found.ifPresent(row -> {
                repository.delete(row);
                announce(Cancellation.Reason.REMOVED, imsi);
            });
            return found.isPresent();
        }));
    }

    private Optional<SubscriberEntity> lock(Imsi imsi) {
        jdbc.execute((Connection connection) -> {
            PendingChanges.applyTo(connection, imsi);
            return imsi;
        });
        return repository.findLockedByImsi(imsi.digits());
    }

    private int addIfNew(RangeInsert range) {
        return requireNonNull(jdbc.execute((Connection connection) -> {
            int existing = range.countExisting(connection);
            if (existing == 0) {
                range.insert(connection, sealed);
            }
            return existing;
        }));
    }

    /** Returns whether the credentials changed. */
    private boolean rekey(Imsi imsi, SubscriberEntity row, SubscriberFields fields) {
        Optional<Credentials> stored = row.open(sealed);
        Credentials changed = fields.credentials(stored);
        boolean same = stored.equals(Optional.of(changed));
        if (!same || !stored.flatMap(Credentials::givenOp).equals(changed.givenOp())) {
            store(imsi, row, changed);
        }
        return !same;
    }

    private void store(Imsi imsi, SubscriberEntity row, Credentials credentials) {
        row.algorithm = credentials.algorithm().toString();
        row.singleCounter = credentials.hasSingleCounter();
        row.credentials = sealed.seal(imsi, credentials).toArray();
    }

    private void announce(Cancellation.Reason reason, Imsi imsi) {
        jdbc.execute((Connection connection) -> {
            Cancellations.announce(connection, reason, List.of(imsi));
            return imsi;
        });
    }

    private SubscriberView view(SubscriberEntity row) {
        return SubscriberView.of(row, row.open(sealed), defaultIndBits);
    }
}
