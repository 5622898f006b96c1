package dev.quintet.service.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.DriverDataSource;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.startup.DataFolder;
import dev.quintet.service.startup.ServiceSettings;
import dev.quintet.service.startup.StartupException;
import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Lazy;

/** The database that {@code spring.datasource.url} names, or else an embedded one in the data folder. */
@Configuration(proxyBeanMethods = false)
public class DatabaseConfiguration {
    private static final int POOL_SIZE = 16;
    private static final int IDLE_CONNECTIONS = 2;

    /** Long enough for the API's largest insert. */
    private static final Duration SOCKET_TIMEOUT = Duration.ofMinutes(2);

    @Bean
    @Lazy
    EmbeddedPostgres embeddedPostgres(DataFolder folder) {
        return EmbeddedPostgres.start(folder);
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties outside, ServiceSettings settings, BeanFactory beans) {
        HikariDataSource pool = new HikariDataSource();
        String url = url(outside);
        if (url.isEmpty()) {
            EmbeddedPostgres embedded = beans.getBean(EmbeddedPostgres.class);
            pool.setJdbcUrl(embedded.url());
            pool.setUsername(EmbeddedPostgres.USER);
            pool.setPassword(embedded.password());
        } else if (url.startsWith("jdbc:postgresql:")) {
            pool.setJdbcUrl(url);
            pool.setUsername(outside.getUsername());
            pool.setPassword(outside.getPassword());
        } else {
            throw new StartupException("The setting spring.datasource.url must begin with jdbc:postgresql:.");
        }
        pool.setMaximumPoolSize(POOL_SIZE);
        pool.setMinimumIdle(IDLE_CONNECTIONS);
        pool.setConnectionTimeout(settings.database().timeout().toMillis());
        pool.setValidationTimeout(Math.min(1000, settings.database().timeout().toMillis()));
        pool.addDataSourceProperty("socketTimeout", Long.toString(SOCKET_TIMEOUT.toSeconds()));
        // The detail of an error can quote a row, keys and all.
        pool.addDataSourceProperty("logServerErrorDetail", "false");
        return pool;
    }

    @Bean
    ServiceLock serviceLock(HikariDataSource pool) {
        return ServiceLock.hold(new DriverDataSource(
                pool.getJdbcUrl(), null, pool.getDataSourceProperties(), pool.getUsername(), pool.getPassword()));
    }

    @Bean
    @DependsOn("serviceLock")
    Database database(DataSource pool, DataSourceProperties outside, ServiceSettings settings, Clock clock) {
        return new Database(
                pool, settings.database().timeout(), clock, url(outside).isEmpty());
    }

    private static String url(DataSourceProperties outside) {
        String url = outside.getUrl();
        return url == null || url.isBlank() ? "" : url;
    }
}
