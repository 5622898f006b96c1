package dev.quintet.server.console;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.database.Database;
import java.time.Duration;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One-time links and the sessions that they open. Both live in the database, so that replicas share them. */
public final class SignIns {
    public static final Duration LINK_LIFE = Duration.ofMinutes(30);
    static final Duration SESSION_LIFE = Duration.ofHours(12);

    /** Of each kind. Past it the oldest goes. */
    private static final int MAX_TICKETS = 1000;

    private static final int TICKET_SIZE = 16;
    private static final String LINK = "link";
    private static final String SESSION = "session";

    private final JdbcClient sql;
    private final ApiToken token;
    private final Randomness randomness;

    SignIns(Database database, ApiToken token, Randomness randomness) {
        this.sql = JdbcClient.create(database.pool());
        this.token = token;
        this.randomness = randomness;
    }

    /** The code is in the fragment, which reaches no proxy's log and which no link preview spends. */
    public String newLink(String consoleUrl) {
        return consoleUrl + "/#sign-in=" + issue(LINK, LINK_LIFE);
    }

    /** True for one caller only. */
    boolean spendLink(String code) {
        return withdraw(LINK, code);
    }

    boolean isToken(String text) {
        return Octets.utf8(text).equals(token.value().reveal());
    }

    String openSession() {
        return issue(SESSION, SESSION_LIFE);
    }

    boolean isOpen(String session) {
        return sql.sql("SELECT EXISTS (SELECT FROM aaa.console_ticket WHERE digest = ? AND expires > now())")
                .param(mac(SESSION, session).toArray())
                .query(Boolean.class)
                .single();
    }

    void closeSession(String session) {
        withdraw(SESSION, session);
    }

    String csrfToken(String session) {
        return mac("csrf", session).hex();
    }

    /** A clock that was stepped back has lengthened the life of every ticket by the step. */
    void capLives() {
        Map.of(LINK, LINK_LIFE, SESSION, SESSION_LIFE)
                .forEach((kind, life) -> sql.sql("""
                UPDATE aaa.console_ticket SET expires = now() + :life * interval '1 second'
                WHERE kind = :kind AND expires > now() + :life * interval '1 second'
                """)
                        .param("kind", kind)
                        .param("life", life.toSeconds())
                        .update());
    }

    private String issue(String kind, Duration life) {
        String ticket = randomness.next(TICKET_SIZE).hex();
        sql.sql("""
                DELETE FROM aaa.console_ticket WHERE expires <= now() OR digest IN
                    (SELECT digest FROM aaa.console_ticket WHERE kind = ? ORDER BY expires DESC OFFSET ?)
                """).params(kind, MAX_TICKETS - 1).update();
        sql.sql("INSERT INTO aaa.console_ticket VALUES (?, ?, now() + ? * interval '1 second')")
                .params(mac(kind, ticket).toArray(), kind, life.toSeconds())
                .update();
        return ticket;
    }

    private boolean withdraw(String kind, String ticket) {
        return sql.sql("DELETE FROM aaa.console_ticket WHERE digest = ? AND expires > now()")
                        .param(mac(kind, ticket).toArray())
                        .update()
                == 1;
    }

    private Octets mac(String purpose, String ticket) {
        return Hash.SHA256.hmac(token.value(), Octets.utf8("console " + purpose + " " + ticket));
    }
}
