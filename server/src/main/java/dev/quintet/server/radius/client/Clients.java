package dev.quintet.server.radius.client;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.sealing.Sealer;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The configured clients and the stored ones. Every replica sees a change within a second. */
public final class Clients implements AutoCloseable {
    static final int MAX_STORED = 1000;

    private static final Duration REFRESH = Duration.ofMillis(500);

    private final ConfiguredClients configured;
    private final JdbcClient sql;
    private final Sealer sealer;
    private final PeriodicTask refresher;
    private String revision = "";
    private volatile List<Client> stored = List.of();
    private volatile ClientTable table;

    public Clients(ConfiguredClients configured, Database database, Sealer sealer) {
        this.configured = configured;
        this.sql = JdbcClient.create(database.pool());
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
    synchronized Optional<Client> put(Client client) {
        refresh();
        Optional<Client> rival = Stream.concat(
                        configured.clients().stream()
                                .filter(other -> other.name().equals(client.name())
                                        || other.range().equals(client.range())),
                        stored.stream()
                                .filter(other -> !other.name().equals(client.name())
                                        && other.range().equals(client.range())))
                .findFirst();
        if (rival.isPresent()) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    rival.get().name().equals(client.name())
                            ? "The client " + client.name() + " is in the configuration, which the API cannot change."
                            : "The client " + rival.get().name() + " has that address already.");
        }
        if (stored.stream().filter(other -> !other.name().equals(client.name())).count() >= MAX_STORED) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    MAX_STORED + " clients have been added, which is the limit. Use a range, or remove some.");
        }
        Optional<Client> replaced = stored.stream()
                .filter(other -> other.name().equals(client.name()))
                .findFirst();
        sql.sql("""
                INSERT INTO aaa.client (name, address, secret, coa_port) VALUES (?, ?, ?, ?) ON CONFLICT (name) DO UPDATE
                SET address = excluded.address, secret = excluded.secret, coa_port = excluded.coa_port, revision = excluded.revision
                """)
                .params(
                        client.name(),
                        client.address(),
                        sealer.seal(client.secret().key(), place(client.name())).toArray(),
                        client.coaPort())
                .update();
        refresh();
        return replaced;
    }

    synchronized boolean remove(String name) {
        boolean removed =
                sql.sql("DELETE FROM aaa.client WHERE name = ?").param(name).update() > 0;
        refresh();
        return removed;
    }

    @Override
    public void close() {
        refresher.close();
    }

    private synchronized void refresh() {
        String current = sql.sql("SELECT count(*) || ' ' || coalesce(sum(revision), 0) FROM aaa.client")
                .query(String.class)
                .single();
        if (!current.equals(revision)) {
            stored = sql.sql("SELECT * FROM aaa.client ORDER BY name")
                    .query((row, number) -> read(row))
                    .list();
            table = new ClientTable(
                    Stream.concat(configured.clients().stream(), stored.stream())
                            .toList(),
                    configured.loopbackSources());
            revision = current;
        }
    }

    private Client read(ResultSet row) throws SQLException {
        String name = row.getString("name");
        Secret secret = sealer.open(Octets.copyOf(row.getBytes("secret")), place(name))
                .orElseThrow(() -> new SQLException("the secret of the client " + name + " has been altered"));
        return new Client(
                name,
                row.getString("address"),
                Cidr.parse(row.getString("address")).orThrow(SQLException::new),
                new SharedSecret(secret),
                row.getInt("coa_port"));
    }

    private static String place(String name) {
        return "aaa.client " + name;
    }
}
