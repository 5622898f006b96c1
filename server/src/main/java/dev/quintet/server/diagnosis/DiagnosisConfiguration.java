package dev.quintet.server.diagnosis;

import dev.quintet.server.hlrapi.HlrClient;
import dev.quintet.server.runtime.MigratedSchema;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Diagnoses: their store, their probes and their routes. */
@Configuration(proxyBeanMethods = false)
@Import({HlrClient.class, Prober.class, Diagnoses.class, DiagnosisRoutes.class})
public class DiagnosisConfiguration {
    @Bean
    DiagnosisStore diagnosisStore(MigratedSchema schema) {
        return new DiagnosisStore(schema.database());
    }
}
