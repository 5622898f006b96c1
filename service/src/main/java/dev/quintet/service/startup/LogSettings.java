package dev.quintet.service.startup;

import dev.quintet.service.support.Require;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.log.*}, which the logging system reads for itself. */
public record LogSettings(@DefaultValue Log log) {
    public record Log(@DefaultValue("text") String format) {
        public Log {
            Require.that(format.matches("text|json"), "log.format", "must be text or json");
        }
    }
}
