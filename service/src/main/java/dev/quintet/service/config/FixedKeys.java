package dev.quintet.service.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The Spring settings that users may not change, because Quintet's guarantees depend on them. Under {@code spring.},
 * only keys known to be harmless are allowed.
 */
final class FixedKeys {
    static final Map<String, Object> LIBRARY_DEFAULTS = Map.of("spring.datasource.hikari.auto-commit", "true");

    private static final String SCHEMA = "Quintet manages its schema and its transactions itself";
    private static final String POOL = "spring\\.datasource\\.hikari\\.";

    private static final Pattern FREE = Pattern.compile(String.join(
            "|",
            "spring\\.datasource\\.(url|username|password|name|driver-class-name)",
            POOL + "(maximum-pool-size|minimum-idle|pool-name|register-mbeans|leak-detection-threshold)",
            POOL + "([a-z-]+-timeout|max-lifetime|keepalive-time)",
            POOL + "data-source-properties\\.(?i:ssl\\w*|gss\\w*|\\w+Timeout|tcp\\w+|prepare\\w+|ApplicationName"
                    + "|channelBinding|targetServerType|hostRecheckSeconds|loadBalanceHosts|reWriteBatchedInserts)",
            "spring\\.jpa\\.(show-sql|properties\\.hibernate\\.((show|format|highlight)_sql|generate_statistics))",
            "spring\\.main\\.(banner-mode|log-startup-info|cloud-platform)",
            "spring\\.mvc\\.(log-[a-z-]+|async\\.request-timeout)",
            "spring\\.(ssl|config|profiles|application|lifecycle|banner|output|task|threads|jmx|web\\.error)\\..*"));

    private static final List<Map.Entry<Pattern, String>> REASONS = List.of(
            reason("server\\.address", "use quintet.http.address"),
            reason("server\\.port", "use quintet.http.port"),
            reason("management\\.server\\..*", "health and metrics are served at quintet.http.address and its port"),
            reason(POOL + "(jdbc-url|username|password)", "use spring.datasource.url, username and password"),
            reason("spring\\.(datasource|jpa|sql|transaction|data|jdbc|persistence)\\..*", SCHEMA),
            reason("spring\\..*", "Quintet's start and its API depend on it"));

    /** Quintet's own logback.xml does not read these. */
    private static final Pattern FOR_OWN_LOG_CONFIG =
            Pattern.compile("logging\\.(file|pattern|logback|log4j2|structured|threshold|charset|console)\\..*");

    /** Hibernate, Hikari and Spring's core read these for themselves, past Spring's environment. */
    private static final Pattern READ_DIRECTLY = Pattern.compile(
            "(hibernate|(jakarta|javax)\\.persistence|hikaricp)\\..*|spring\\.(context\\.(exit|checkpoint)|aot\\.enabled)");

    private static final Pattern ONLY_LOGS =
            Pattern.compile("hibernate\\.((show|format|highlight)_sql|generate_statistics)");

    private FixedKeys() {}

    /** Why a setting cannot be given, if it cannot. */
    static Optional<String> reason(String key, boolean hasOwnLogConfig) {
        if (FOR_OWN_LOG_CONFIG.matcher(key).matches() && !hasOwnLogConfig) {
            return Optional.of(
                    "the log goes to standard error in quintet.log.format, unless logging.config names a file");
        }
        return FREE.matcher(key).matches()
                ? Optional.empty()
                : REASONS.stream()
                        .filter(reason -> reason.getKey().matcher(key).matches())
                        .map(Map.Entry::getValue)
                        .findFirst();
    }

    static Optional<String> reasonOfSystemProperty(String name) {
        return READ_DIRECTLY.matcher(name).matches() && !ONLY_LOGS.matcher(name).matches()
                ? Optional.of(name.startsWith("spring") ? "Quintet's start depends on it" : SCHEMA)
                : Optional.empty();
    }

    private static Map.Entry<Pattern, String> reason(String keys, String why) {
        return Map.entry(Pattern.compile(keys), why);
    }
}
