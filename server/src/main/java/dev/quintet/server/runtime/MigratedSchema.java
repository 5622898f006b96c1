package dev.quintet.server.runtime;

import dev.quintet.service.database.Database;

/** A bean that takes this one is made after the schema {@code aaa} is up to date. */
public record MigratedSchema(Database database) {
    public MigratedSchema {
        database.migrate("aaa");
    }
}
