package dev.quintet.cli.lab;

import dev.quintet.hlr.HlrSettings;
import dev.quintet.server.ServerSettings;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.startup.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which services a process runs. */
public enum Role {
    LAB(true, true),
    SERVER(true, false),
    HLR(false, true);

    /** Every role knows the settings of both services, so that they can share a file. */
    static final List<Class<? extends Record>> RECORDS = List.of(ServerSettings.class, HlrSettings.class);

    final boolean hasServer;
    final boolean hasHlr;

    Role(boolean hasServer, boolean hasHlr) {
        this.hasServer = hasServer;
        this.hasHlr = hasHlr;
    }

    /** The settings that this role would start with. */
    public Settings settings(Inputs inputs) {
        return Settings.load(RECORDS, defaults(), inputs);
    }

    /** Checks what must agree when both services run in one process. */
    public void check(Settings settings) {
        if (hasServer && hasHlr) {
            HlrSettings hlr = settings.get(HlrSettings.class);
            LocalHlrConfiguration.checkLab(hlr, settings.get(ServerSettings.class));
        }
    }

    Map<String, Object> defaults() {
        Map<String, Object> defaults = new HashMap<>(Map.of("quintet.samples.enabled", this == LAB));
        if (!hasHlr) {
            defaults.put(
                    "spring.autoconfigure.exclude",
                    "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration");
        }
        return defaults;
    }
}
