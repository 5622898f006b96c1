package dev.quintet.server.radius.accounting;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Lists sessions, and asks their NAS to end or change one. */
@RestController
@RequestMapping("/api/v1/sessions")
class SessionRoutes {
    private static final int MAX_PAGE = 1000;
    private static final int MAX_CHANGE_SIZE = 2048;
    private static final int MAX_ADDED_SIZE = 1024;
    private static final Map<String, String> STATES =
            Map.of("live", "ended IS NULL", "ended", "ended IS NOT NULL", "all", "true");

    private final JdbcClient sql;
    private final DynamicAuthorisation nas;

    SessionRoutes(Database database, DynamicAuthorisation nas) {
        this.sql = JdbcClient.create(database.pool());
        this.nas = nas;
    }

    @GetMapping
    Page<Session> list(
            @RequestParam Optional<String> imsi,
            @RequestParam(defaultValue = "live") String state,
            @RequestParam Optional<String> after,
            @RequestParam(defaultValue = "100") int limit) {
        if (limit < 1 || limit > MAX_PAGE || !STATES.containsKey(state)) {
            throw Problem.badRequest(
                    STATES.containsKey(state)
                            ? "limit must be from 1 to " + MAX_PAGE + "."
                            : "state must be live, ended or all.");
        }
        List<Session> found = sql.sql("SELECT * FROM aaa.session WHERE " + STATES.get(state)
                        + " AND id < :after AND (:imsi = '' OR imsi = :imsi) ORDER BY id DESC LIMIT :limit")
                .param("after", after.map(SessionRoutes::number).orElse(Long.MAX_VALUE))
                .param(
                        "imsi",
                        imsi.map(text -> Problem.valid("imsi", Imsi.parse(text)).digits())
                                .orElse(""))
                .param("limit", limit + 1)
                .query((row, number) -> Session.of(row))
                .list();
        return found.size() > limit
                ? new Page<>(found.subList(0, limit), found.get(limit - 1).id())
                : new Page<>(found, null);
    }

    @GetMapping("/{id}")
    Session show(@PathVariable String id) {
        return sql.sql("SELECT * FROM aaa.session WHERE id = ?")
                .param(number(id))
                .query((row, number) -> Session.of(row))
                .optional()
                .orElseThrow(() -> Problem.of(HttpStatus.NOT_FOUND, "There is no session " + id + "."));
    }

    @PostMapping("/{id}/disconnect")
    NasAnswer disconnect(@PathVariable String id, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(orEmptyObject(request), List.of("add", "omit"));
        return ask(id, RadiusPacket.DISCONNECT_REQUEST, List.of(), body);
    }

    @PostMapping("/{id}/coa")
    NasAnswer change(@PathVariable String id, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, List.of("attributes", "add", "omit"));
        List<RadiusAttribute> changes = attributes(body, "attributes");
        if (changes.isEmpty() || size(changes) > MAX_CHANGE_SIZE) {
            throw Problem.badRequest("attributes must hold 1 to " + MAX_CHANGE_SIZE + " bytes of attributes.");
        }
        return ask(id, RadiusPacket.COA_REQUEST, changes, body);
    }

    private NasAnswer ask(String id, int code, List<RadiusAttribute> changes, JsonBody body) {
        List<RadiusAttribute> add = body.has("add") ? attributes(body, "add") : List.of();
        if (size(add) > MAX_ADDED_SIZE) {
            throw Problem.badRequest("add must hold at most " + MAX_ADDED_SIZE + " bytes of attributes.");
        }
        List<Integer> omit = body.has("omit") ? body.list("omit", DynamicRequest::parseOmitted) : List.of();
        return nas.ask(live(id), new DynamicRequest(code, changes, add, omit));
    }

    private List<RadiusAttribute> attributes(JsonBody body, String field) {
        return Problem.valid(field, nas.dictionary().parse(body.list(field, Parsed::ok)));
    }

    private static InputStream orEmptyObject(InputStream request) throws IOException {
        PushbackInputStream body = new PushbackInputStream(request);
        int first = body.read();
        if (first < 0) {
            return new ByteArrayInputStream(new byte[] {'{', '}'});
        }
        body.unread(first);
        return body;
    }

    private static int size(List<RadiusAttribute> attributes) {
        return attributes.stream().mapToInt(RadiusAttribute::size).sum();
    }

    private Session live(String id) {
        Session session = show(id);
        if (session.ended() != null) {
            throw Problem.of(HttpStatus.CONFLICT, "The session " + id + " has ended.");
        }
        return session;
    }

    private static long number(String id) {
        if (!id.matches("[0-9]{1,18}")) {
            throw Problem.badRequest("A session's id is a number from the list of sessions.");
        }
        return Long.parseLong(id);
    }
}
