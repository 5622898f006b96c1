package dev.quintet.server.accounting;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.database.GroupCommit;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AccountingStatus;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.SharedSecret;
import java.sql.Connection;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Folds records into sessions. Counters only rise and an end is final, so neither a repeat nor the order matters. */
final class UsageWrites implements GroupCommit.Work<Usage, Boolean> {
    /** A NAS may use an Acct-Session-Id again after it has restarted, or long after the session. */
    private static final String RETIRE = """
        UPDATE aaa.session SET key = NULL WHERE key = :key AND CASE
                WHEN EXISTS (SELECT FROM aaa.nas_restart WHERE nas_key = :nasKey AND time BETWEEN ended AND :started) THEN true
            WHEN terminate_cause IN ('Accounting-On', 'Accounting-Off') THEN :started >= ended
            ELSE :isStart AND :time > ended + interval '5 minutes' END
        """;

    /** A session that began before its NAS's last restart is over, however late its record comes. */
    private static final String FOLD = """
        INSERT INTO aaa.session AS stored (key, nas_key, nas, client, radsec, imsi, identification, started, updated, ended,
                                           terminate_cause, seconds, input_octets, output_octets)
        SELECT :key, :nasKey, :nas, :client, :radsec, nullif(:imsi, ''), :identification, :started, :time,
               CASE WHEN :isStop THEN :time ELSE restart END,
               CASE WHEN :isStop THEN :cause WHEN restart IS NOT NULL THEN 'Accounting-On' END, :seconds, :input, :output
        FROM (SELECT max(time) AS restart FROM aaa.nas_restart WHERE nas_key = :nasKey AND time > :time + interval '2 seconds') AS nas
        ON CONFLICT (key) DO UPDATE SET
            nas = excluded.nas, radsec = excluded.radsec, imsi = coalesce(excluded.imsi, stored.imsi),
            identification = CASE WHEN excluded.seconds >= stored.seconds THEN excluded.identification ELSE stored.identification END,
            started = least(stored.started, excluded.started), updated = greatest(stored.updated, excluded.updated),
            ended = least(stored.ended, excluded.ended),
            terminate_cause = CASE WHEN :isStop THEN :cause ELSE coalesce(stored.terminate_cause, excluded.terminate_cause) END,
            seconds = greatest(stored.seconds, excluded.seconds),
            input_octets = greatest(stored.input_octets, excluded.input_octets),
            output_octets = greatest(stored.output_octets, excluded.output_octets)
        """;

    /**
     * Acct-Delay-Time counts whole seconds, so a repeat that carries it may seem up to a second later. A NAS without a
     * clock sends the same bytes at every start, so those are a repeat only for as long as a NAS retransmits.
     */
    private static final String RESTART = """
        WITH news AS (
            INSERT INTO aaa.nas_restart AS last VALUES (:nasKey, :time, :authenticator)
            ON CONFLICT (nas_key) DO UPDATE SET time = excluded.time, authenticator = excluded.authenticator
            WHERE excluded.time > last.time + interval '1 second' * CASE WHEN last.authenticator = excluded.authenticator THEN 60 ELSE :slack END
            RETURNING time)
        UPDATE aaa.session SET ended = news.time, terminate_cause = :cause
        FROM news WHERE nas_key = :nasKey AND ended IS NULL AND updated <= news.time
        """;

    @Override
    public List<Boolean> run(Connection connection, List<Usage> batch) {
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        for (Usage usage : batch) {
            Map<String, Object> values = values(usage);
            (usage.isRestart() ? List.of(RESTART) : List.of(RETIRE, FOLD))
                    .forEach(statement -> sql.sql(statement).params(values).update());
        }
        return Collections.nCopies(batch.size(), true);
    }

    private static Map<String, Object> values(Usage usage) {
        Map<String, Object> values = new HashMap<>();
        values.put("nasKey", usage.nasKey().toArray());
        values.put("time", usage.time().atOffset(ZoneOffset.UTC));
        if (usage.isRestart()) {
            values.put("authenticator", usage.packet().authenticator().toArray());
            values.put(
                    "slack",
                    usage.packet().number(RadiusAttribute.ACCT_DELAY_TIME).orElse(0L) > 0 ? 2 : 0);
            values.put("cause", usage.status() == AccountingStatus.ON ? "Accounting-On" : "Accounting-Off");
            return values;
        }
        values.put("key", usage.sessionKey().toArray());
        values.put("nas", Addresses.format(usage.nas()));
        values.put("client", usage.client().name());
        values.put("radsec", usage.client().secret().equals(SharedSecret.RADSEC));
        values.put("imsi", usage.imsi().map(Imsi::digits).orElse(""));
        values.put("identification", usage.identification().encode().toArray());
        values.put("started", usage.time().minusSeconds(usage.seconds()).atOffset(ZoneOffset.UTC));
        values.put("isStart", usage.status() == AccountingStatus.START);
        values.put("isStop", usage.status() == AccountingStatus.STOP);
        values.put("cause", usage.terminateCause());
        values.put("seconds", usage.seconds());
        values.put("input", usage.octets(RadiusAttribute.ACCT_INPUT_OCTETS, RadiusAttribute.ACCT_INPUT_GIGAWORDS));
        values.put("output", usage.octets(RadiusAttribute.ACCT_OUTPUT_OCTETS, RadiusAttribute.ACCT_OUTPUT_GIGAWORDS));
        return values;
    }
}
