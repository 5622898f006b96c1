package dev.quintet.server.scenario;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A scenario's row. */
@Entity
@Table(schema = "aaa", name = "scenario")
class ScenarioEntity {
    @Id
    String prefix = "";

    String fault = "";
    int argument;

    @Column(name = "after_authentication")
    boolean afterAuthentication;

    /** How many conversations it still applies to. Null lasts until it is cleared. */
    @Nullable
    Integer remaining;

    static ScenarioEntity of(Scenario scenario, @Nullable Integer remaining) {
        ScenarioEntity row = new ScenarioEntity();
        row.prefix = scenario.prefix();
        row.fault = scenario.fault().name();
        row.argument = scenario.argument();
        row.afterAuthentication = scenario.afterAuthentication();
        row.remaining = remaining;
        return row;
    }

    Scenario scenario() {
        return new Scenario(prefix, Fault.valueOf(fault), argument, afterAuthentication);
    }

    boolean isInForce() {
        return remaining == null || remaining > 0;
    }
}
