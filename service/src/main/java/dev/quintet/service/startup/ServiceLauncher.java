package dev.quintet.service.startup;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.WebServerException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Runs Spring configurations as one service. Whatever stops the start comes out as a {@link StartupException}. */
public final class ServiceLauncher {
    private final List<Class<? extends Record>> settings;
    private ServiceSettings.@Nullable Http http;

    private ServiceLauncher(List<Class<? extends Record>> settings) {
        this.settings = Stream.concat(Stream.of(ServiceSettings.class, LogSettings.class), settings.stream())
                .toList();
    }

    /**
     * Returns once the service runs.
     *
     * @param settings records that are bound from {@code quintet.*} and become beans
     * @param defaults what arguments, the environment and a configuration file may override
     */
    public static ConfigurableApplicationContext launch(
            List<Class<?>> configurations,
            List<Class<? extends Record>> settings,
            Map<String, Object> defaults,
            List<String> arguments) {
        ServiceLauncher launcher = new ServiceLauncher(settings);
        SpringApplication application =
                new SpringApplication(Stream.concat(Stream.of(ServiceConfiguration.class), configurations.stream())
                        .toArray(Class<?>[]::new));
        Map<String, Object> allDefaults = new HashMap<>(defaults);
        allDefaults.put("spring.config.location", "classpath:/dev/quintet/service/defaults.properties");
        application.setDefaultProperties(allDefaults);
        application.addInitializers(context -> launcher.prepare((GenericApplicationContext) context));
        try {
            return application.run(arguments.toArray(String[]::new));
        } catch (RuntimeException e) {
            throw launcher.explain(e);
        }
    }

    /** Settings are checked before anything is created or started. */
    private void prepare(GenericApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        new KnownKeys(settings).check(environment);
        for (Class<? extends Record> type : settings) {
            context.getBeanFactory()
                    .registerSingleton(type.getName(), Binder.get(environment).bindOrCreate("quintet", type));
        }
        ServiceSettings.Http listener =
                context.getBeanFactory().getBean(ServiceSettings.class).http();
        http = listener;
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "http", Map.of("server.address", listener.address(), "server.port", listener.port())));
    }

    private StartupException explain(RuntimeException failure) {
        Optional<StartupException> ours = Failures.find(failure, StartupException.class);
        if (ours.isPresent()) {
            return ours.get();
        }
        Optional<BindException> setting = Failures.find(failure, BindException.class);
        if (setting.isPresent()) {
            String key = setting.get().getName().toString().replace("server.address", "quintet.http.address");
            return new StartupException(
                    "The setting " + key + " must be "
                            + expected(setting.get().getTarget().getType().toClass()) + ".",
                    failure);
        }
        if (http != null && Failures.find(failure, WebServerException.class).isPresent()) {
            Optional<java.net.BindException> port = Failures.find(failure, java.net.BindException.class);
            if (port.isPresent()) {
                return StartupException.cannotListen(
                        "HTTP", http.address() + ":" + http.port(), "--http-port", port.get());
            }
        }
        // A YAML parser's message quotes the line, which may hold a secret.
        return Failures.find(failure, MarkedYAMLException.class)
                .map(yaml -> new StartupException(
                        "The configuration file is not valid YAML at line "
                                + (yaml.getProblemMark().getLine() + 1) + ".",
                        failure))
                .orElseGet(() -> new StartupException("Cannot start: " + Failures.reason(failure), failure));
    }

    private static String expected(Class<?> type) {
        if (type == boolean.class) {
            return "true or false";
        }
        if (type == int.class || type == long.class || type == Integer.class) {
            return "a whole number";
        }
        return type == Duration.class ? "a duration such as 500ms, 30s, 12h or 7d" : "a valid " + type.getSimpleName();
    }
}
