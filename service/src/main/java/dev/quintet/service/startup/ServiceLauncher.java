package dev.quintet.service.startup;

import dev.quintet.service.config.EffectiveSettings;
import dev.quintet.service.config.Inputs;
import dev.quintet.service.support.Failures;
import dev.quintet.service.support.StartupException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.web.server.WebServerException;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Runs Spring configurations as one service. Whatever stops the start comes out as a {@link StartupException}, or as a
 * {@link dev.quintet.service.config.SettingsException}.
 */
public final class ServiceLauncher {
    private ServiceLauncher() {}

    /** Like the other {@code launch}, with arguments of the form {@code --key=value}. */
    public static ConfigurableApplicationContext launch(
            List<Class<?>> configurations,
            List<Class<? extends Record>> records,
            Map<String, Object> defaults,
            List<String> arguments) {
        return launch(configurations, records, defaults, Inputs.of(Inputs.flags(arguments), Optional.empty()));
    }

    /**
     * Returns once the service runs. Settings are checked before anything is created or started.
     *
     * @param records those that are bound from {@code quintet.*} and become beans
     * @param defaults what the inputs may override
     */
    public static ConfigurableApplicationContext launch(
            List<Class<?>> configurations,
            List<Class<? extends Record>> records,
            Map<String, Object> defaults,
            Inputs inputs) {
        // Until it is set up, Logback would print Spring's debug lines.
        LoggingSystem.get(ServiceLauncher.class.getClassLoader()).beforeInitialize();
        Settings settings = Settings.load(records, defaults, inputs);
        Map<String, Record> beans = new LinkedHashMap<>();
        settings.types().forEach(type -> beans.put(type.getName(), settings.get(type)));
        EffectiveSettings.clearFixedSystemProperties();

        SpringApplication application =
                new SpringApplication(Stream.concat(Stream.of(ServiceConfiguration.class), configurations.stream())
                        .toArray(Class<?>[]::new));
        application.setEnvironment(settings.environment());
        application.addInitializers(context -> {
            settings.warnings().forEach(LoggerFactory.getLogger(ServiceLauncher.class)::warn);
            beans.forEach(context.getBeanFactory()::registerSingleton);
        });
        try {
            return application.run();
        } catch (RuntimeException e) {
            throw explain(e, settings);
        }
    }

    private static RuntimeException explain(RuntimeException failure, Settings settings) {
        Optional<StartupException> ours = Failures.find(failure, StartupException.class);
        if (ours.isPresent()) {
            return ours.get().setting().isEmpty()
                    ? ours.get()
                    : new StartupException(settings.located(ours.get()), failure);
        }
        Optional<BindException> setting = Failures.find(failure, BindException.class);
        if (setting.isPresent()) {
            return settings.explain(setting.get());
        }
        Optional<java.net.BindException> port = Failures.find(failure, java.net.BindException.class);
        if (port.isPresent() && Failures.find(failure, WebServerException.class).isPresent()) {
            ServiceSettings.Http http = settings.get(ServiceSettings.class).http();
            return StartupException.cannotListen("HTTP", http.address() + ":" + http.port(), "--http-port", port.get());
        }
        return new StartupException("Cannot start: " + Failures.reason(failure), failure);
    }
}
