package dev.quintet.server.engine;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.server.history.HistorySettings;
import dev.quintet.server.runtime.ServerLoop;
import dev.quintet.server.store.ConversationSettings;
import dev.quintet.server.store.MemorySessions;
import dev.quintet.server.store.SessionStore;
import dev.quintet.server.store.SharedSessions;
import dev.quintet.service.database.Database;
import dev.quintet.service.sealing.Sealer;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The EAP service and its session store. */
@Configuration(proxyBeanMethods = false)
@Import({EapService.class, SessionRunner.class, BackendCalls.class, OutcomeReporter.class})
public class EngineConfiguration {
    @Bean
    SessionStore sessions(
            ConversationSettings settings,
            HistorySettings history,
            ServerLoop loop,
            Database database,
            Sealer sealer,
            Randomness randomness,
            MeterRegistry meters) {
        if (settings.store().equals("memory")) {
            return new MemorySessions(settings, randomness, database.clock(), System::nanoTime);
        }
        int tracesPerSecond = history.enabled() ? history.tracesPerSecond() : 0;
        return new SharedSessions(settings, tracesPerSecond, database, sealer, loop.events(), randomness, meters);
    }
}
