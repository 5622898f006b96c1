package dev.quintet.e2e.rig;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** An HLR and two servers behind balancers. Their PostgreSQL is the embedded one, under its supervisor in this process. */
public final class Cluster implements AutoCloseable {
    public final SmallDisk disk = new SmallDisk();
    public final Balancer radius = new Balancer();
    public final Balancer accounting = new Balancer();
    public final List<Service> servers = new ArrayList<>();
    public Service hlr;
    private EmbeddedPostgres postgres;

    /** Apart from the constructor, so that a cluster that fails to start can be closed. */
    public void start() {
        DataFolder folder = new DataFolder(disk.path);
        postgres = EmbeddedPostgres.start(folder);
        List<String> shared = List.of(
                "--spring.datasource.url=" + postgres.url(),
                "--spring.datasource.username=" + EmbeddedPostgres.USER,
                "--spring.datasource.password=" + postgres.password(),
                "--quintet.master.key-file="
                        + Scratch.file(
                                "master-key", Randomness.secure().next(32).hex()));
        hlr = Service.start("hlr", shared);
        Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> Service.start(
                                "server",
                                shared,
                                "--quintet.conversations.store=postgres",
                                "--quintet.vectors.url=gsup://127.0.0.1:" + hlr.gsupPort),
                        task -> new Thread(task).start()))
                .limit(2)
                .toList()
                .forEach(starting -> servers.add(starting.join()));
        servers.forEach(this::admit);
    }

    public void admit(Service server) {
        radius.add(server.radiusPort);
        accounting.add(server.acctPort);
    }

    public void withdraw(Service server) {
        radius.remove(server.radiusPort);
        accounting.remove(server.acctPort);
    }

    public ProcessHandle postmaster() {
        return Scratch.unchecked(
                () -> ProcessHandle.of(Long.parseLong(Files.readAllLines(disk.path.resolve("postgres/postmaster.pid"))
                                .get(0)))
                        .orElseThrow());
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(postgres.url(), EmbeddedPostgres.USER, postgres.password());
    }

    @Override
    public void close() throws IOException {
        try (disk;
                radius;
                accounting;
                EmbeddedPostgres database = postgres) {
            Stream.concat(servers.stream(), Stream.ofNullable(hlr))
                    .forEach(service -> service.program().kill());
        }
    }
}
