package dev.quintet.server.radius.client;

import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.LazyRepository;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.sealing.Sealer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The configured clients and the stored ones. Every replica sees a change within a second. Changes go through JPA. The table
 * that RADIUS uses is loaded with JDBC, so that it is complete at the start without waiting for Hibernate.
 */
public final class Clients implements AutoCloseable {
    static final int MAX_STORED = 1000;

    private static final Duration REFRESH = Duration.ofMillis(500);

    private final ConfiguredClients configured;
    private final JdbcClient sql;
    private final LazyRepository<ClientRepository> repository;
    private final Sealer sealer;
    private final PeriodicTask refresher;
    private String revision = "";
    private volatile List<Client> stored = List.of();
    private volatile ClientTable table;

    public Clients(ConfiguredClients configured, Database database, Sealer sealer) {
        this.configured = configured;
        this.sql = JdbcClient.create(database.pool());
        this.repository = new LazyRepository<>(database, ClientRepository.class, ClientEntity.class);
        this.sealer = sealer;
        table = new ClientTable(List.of(), List.of());
        refresh();
        refresher = new PeriodicTask("client-refresh", database, REFRESH, this::refresh);
    }

    public ClientTable table() {
        return table;
    }

    boolean isStored(Client client) {
        return stored.contains(client);
    }

    /** Adds or replaces a stored client, and returns the one that it replaced. A conflict is thrown as a problem. */
    Optional<Client> put(Client client) {
        Optional<Client> replaced = repository.change(rows -> {
            checkFits(
                    client,
                    rows.findAll().stream()
                            .filter(row -> !row.name.equals(client.name()))
                            .map(row -> row.open(sealer))
                            .toList());
            Optional<Client> old = rows.findById(client.name()).map(row -> row.open(sealer));
            // An update would keep the row's revision, and the replicas would not notice it.
            rows.deleteById(client.name());
            rows.flush();
            rows.save(ClientEntity.of(client, sealer));
            return old;
        });
        refresh();
        return replaced;
    }

    boolean remove(String name) {
        boolean removed = repository.change(rows -> {
            Optional<ClientEntity> found = rows.findById(name);
            found.ifPresent(rows::delete);
            return found.isPresent();
        });
        refresh();
        return removed;
    }

    @Override
    public void close() {
        refresher.close();
        repository.close();
    }

    private void checkFits(Client client, List<Client> otherStored) {
        Optional<Client> rival = Stream.concat(
                        configured.clients().stream()
                                .filter(other -> other.name().equals(client.name())
                                        || other.range().equals(client.range())),
                        otherStored.stream().filter(other -> other.range().equals(client.range())))
                .findFirst();
        if (rival.isPresent()) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    rival.get().name().equals(client.name())
                            ? "The client " + client.name() + " is in the configuration, which the API cannot change."
                            : "The client " + rival.get().name() + " has that address already.");
        }
        if (otherStored.size() >= MAX_STORED) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    MAX_STORED + " clients have been added, which is the limit. Use a range, or remove some.");
        }
    }

    private synchronized void refresh() {
        String current = sql.sql("SELECT count(*) || ' ' || coalesce(sum(revision), 0) FROM aaa.client")
                .query(String.class)
                .single();
        if (!current.equals(revision)) {
            stored = sql
                    .sql("SELECT name, address, secret, coa_port FROM aaa.client ORDER BY name")
                    .query(ClientEntity.class)
                    .list()
                    .stream()
                    .map(row -> row.open(sealer))
                    .toList();
            table = new ClientTable(
                    Stream.concat(configured.clients().stream(), stored.stream())
                            .toList(),
                    configured.loopbackSources());
            revision = current;
        }
    }
}
