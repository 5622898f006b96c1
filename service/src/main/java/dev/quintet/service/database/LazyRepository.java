package dev.quintet.service.database;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.data.repository.Repository;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A Spring Data JPA repository for a table that administrators change now and then. Hibernate starts with the first change,
 * so it adds nothing to a service's start-up time, nor to the memory of one that is never administered.
 */
public final class LazyRepository<R extends Repository<?, ?>> implements AutoCloseable {
    private static final Map<String, Object> HIBERNATE = Map.of(
            "hibernate.dialect", "org.hibernate.dialect.PostgreSQLDialect",
            "hibernate.boot.allow_jdbc_metadata_access", false,
            "hibernate.hbm2ddl.auto", "none");

    private record Started<R>(EntityManagerFactory factory, TransactionTemplate transaction, R repository) {}

    private final Database database;
    private final Class<R> type;
    private final Class<?> entity;
    private final String table;
    private @Nullable Started<R> started;

    public LazyRepository(Database database, Class<R> type, Class<?> entity) {
        this.database = database;
        this.type = type;
        this.entity = entity;
        Table mapping = requireNonNull(entity.getAnnotation(Table.class));
        table = mapping.schema() + "." + mapping.name();
    }

    /**
     * Runs a change in one transaction. The changes of all replicas to this table run one at a time, so a check of the rows
     * still holds when the change commits. Plain SQL on the table does not wait its turn.
     */
    public <T> T change(Function<R, T> change) {
        Started<R> jpa = start();
        return requireNonNull(jpa.transaction().execute(status -> {
            JdbcClient.create(database.pool())
                    .sql("SELECT pg_advisory_xact_lock(?::regclass::int, 0)")
                    .param(table)
                    .query(row -> {});
            return change.apply(jpa.repository());
        }));
    }

    @Override
    public synchronized void close() {
        if (started != null) {
            started.factory().close();
        }
    }

    private synchronized Started<R> start() {
        if (started == null) {
            LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
            unit.setPersistenceUnitName(table);
            unit.setDataSource(database.pool());
            unit.setManagedTypes(PersistenceManagedTypes.of(entity.getName()));
            unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            unit.setJpaPropertyMap(HIBERNATE);
            unit.afterPropertiesSet();
            EntityManagerFactory factory = requireNonNull(unit.getObject());
            JpaRepositoryFactory repositories =
                    new JpaRepositoryFactory(SharedEntityManagerCreator.createSharedEntityManager(factory));
            // The default is the thread's class loader, and Tomcat's cannot proxy a package-private interface.
            repositories.setBeanClassLoader(requireNonNull(type.getClassLoader()));
            R repository = repositories.getRepository(type);
            started = new Started<>(factory, new TransactionTemplate(new JpaTransactionManager(factory)), repository);
        }
        return started;
    }
}
