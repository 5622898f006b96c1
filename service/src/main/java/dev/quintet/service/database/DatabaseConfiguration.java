package dev.quintet.service.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import dev.quintet.service.postgres.EmbeddedPostgres;
import dev.quintet.service.support.DataFolder;
import jakarta.servlet.Filter;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.core.Ordered;

/** The database that {@code spring.datasource.url} names, or else an embedded one in the data folder. */
@Configuration(proxyBeanMethods = false)
public class DatabaseConfiguration {
    private static final int POOL_SIZE = 16;
    private static final int IDLE_CONNECTIONS = 2;

    /** Long enough for the API's largest insert. */
    private static final Duration SOCKET_TIMEOUT = Duration.ofMinutes(2);

    /** A connection that cannot write leaves the pool, and its successor looks for the primary. */
    private static final class LeaveStandby implements SQLExceptionOverride {
        @java.lang.Override
        public SQLExceptionOverride.Override adjudicate(SQLException failure) {
            return DatabaseFailures.isReadOnly(failure)
                    ? SQLExceptionOverride.Override.MUST_EVICT
                    : SQLExceptionOverride.Override.CONTINUE_EVICT;
        }
    }

    @Bean
    @Lazy
    EmbeddedPostgres embeddedPostgres(DataFolder folder) {
        return EmbeddedPostgres.start(folder);
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties outside, DatabaseSettings settings, BeanFactory beans) {
        HikariDataSource pool = new HikariDataSource();
        DatabaseUrl url;
        if (url(outside).isEmpty()) {
            EmbeddedPostgres embedded = beans.getBean(EmbeddedPostgres.class);
            url = new DatabaseUrl(embedded.url(), EmbeddedPostgres.USER, embedded.password());
        } else {
            url = new DatabaseUrl(url(outside), outside.getUsername(), outside.getPassword());
        }
        pool.setDataSource(new Connector(url, pool.getDataSourceProperties(), (int) SOCKET_TIMEOUT.toMillis()));
        pool.setExceptionOverride(new LeaveStandby());
        pool.setMaximumPoolSize(POOL_SIZE);
        pool.setMinimumIdle(IDLE_CONNECTIONS);
        pool.setConnectionTimeout(settings.timeout().toMillis());
        pool.setValidationTimeout(Math.min(1000, settings.timeout().toMillis()));
        return pool;
    }

    @Bean
    @Primary
    Pools pools(HikariDataSource main, DataSourceProperties outside) {
        if (!url(outside).isEmpty()) {
            DatabaseUrl.check(main.getDataSource());
        }
        return new Pools(main);
    }

    /** Before Spring Security's, which looks a browser's session up. */
    @Bean
    FilterRegistrationBean<Filter> apiConnections(ObjectProvider<Pools> pools) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(
                (request, response, chain) -> pools.getObject().serve(request, response, chain));
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return registration;
    }

    /** This bean's name makes it replace Spring's own database health check. */
    @Bean
    HealthIndicator dbHealthIndicator(Pools pools) {
        return new Readiness(pools);
    }

    @Bean
    ServiceLock serviceLock(Pools pools) {
        return ServiceLock.hold(pools.unpooled());
    }

    @Bean
    @DependsOn("serviceLock")
    Database database(DataSource pool, DataSourceProperties outside, DatabaseSettings settings, Clock clock) {
        return new Database(pool, settings.timeout(), clock, url(outside).isEmpty());
    }

    private static String url(DataSourceProperties outside) {
        String url = outside.getUrl();
        return url == null || url.isBlank() ? "" : url;
    }
}
