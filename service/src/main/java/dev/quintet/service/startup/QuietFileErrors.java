package dev.quintet.service.startup;

import org.springframework.boot.SpringBootExceptionReporter;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * A configuration file is read before logging is set up, so Spring would print a stack trace and the faulty line, which may
 * hold a secret. {@link ServiceLauncher} explains these failures itself.
 */
public final class QuietFileErrors implements SpringBootExceptionReporter {
    @Override
    public boolean reportException(Throwable failure) {
        return Failures.find(failure, MarkedYAMLException.class).isPresent()
                || Failures.find(failure, StartupException.class).isPresent();
    }
}
