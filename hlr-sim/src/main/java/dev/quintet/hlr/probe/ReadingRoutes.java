package dev.quintet.hlr.probe;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Sqn;
import dev.quintet.hlr.auc.AuthenticationCentre;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import dev.quintet.hlr.subscriber.Subscribers;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.service.probe.Family;
import dev.quintet.service.probe.ProbeRequest;
import dev.quintet.service.probe.Reading;
import dev.quintet.service.probe.Readings;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a server asks of the HLR at the start and the end of a diagnosis. */
@RestController
@RequestMapping("/api/v1/subscribers/{imsi}/readings")
public class ReadingRoutes {
    private static final List<String> ANSWER = List.of("ticket", "rand", "auts");

    record Stored(boolean sqn) {}

    private final JdbcTemplate jdbc;
    private final Clock clock;
    private final SealedCredentials sealed;
    private final Subscribers subscribers;
    private final AuthenticationCentre centre;
    private final Domain domain;

    ReadingRoutes(
            Database database,
            SealedCredentials sealed,
            Subscribers subscribers,
            AuthenticationCentre centre,
            Domain domain) {
        jdbc = new JdbcTemplate(database.pool());
        clock = database.clock();
        this.sealed = sealed;
        this.subscribers = subscribers;
        this.centre = centre;
        this.domain = domain;
    }

    @PostMapping
    Readings list(@PathVariable String imsi, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, List.of("seconds", "xor"));
        int seconds = body.number("seconds", 1, Readings.MAX_SECONDS)
                .orElseThrow(() -> Problem.badRequest("seconds is missing."));
        boolean xor = body.flag("xor").orElse(false);
        Subject subject = subject(imsi);
        // The margin lets the server's diagnosis expire before its tickets do.
        Instant expiry = clock.instant().plusSeconds(seconds + 60L);
        return new Readings(
                describe(subject, Family.AKA, xor, expiry),
                describe(subject, Family.SIM, xor, expiry),
                !xor && subject.candidates().all().stream().anyMatch(Candidate::exposesKey));
    }

    /** Tries every reading, because a card that checks SQN before the MAC answers any probe with AUTS. */
    @PostMapping("/match")
    Reading.Match match(@PathVariable String imsi, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, ANSWER);
        Octets ticket = ticket(body);
        Resync resync = resync(body);
        Subject subject = subject(imsi);
        return Stream.concat(Stream.of(candidate(subject, ticket)), subject.candidates().all().stream())
                .flatMap(candidate -> cardSqn(subject, candidate, resync)
                        .map(sqn -> new Reading.Match(
                                subject.describe(candidate, Subject.expiryOf(ticket)), sqn.toString()))
                        .stream())
                .findFirst()
                .orElse(new Reading.Match(null, null));
    }

    /** Makes a reading the subscriber's credentials. With the card's AUTS, it then resynchronises. */
    @PostMapping("/store")
    Stored store(@PathVariable String imsi, InputStream request) throws IOException {
        JsonBody body = JsonBody.read(request, ANSWER);
        Octets ticket = ticket(body);
        Optional<Resync> resync = body.has("auts") || body.has("rand") ? Optional.of(resync(body)) : Optional.empty();
        Subject subject = subject(imsi);
        if (!subscribers.replaceCredentials(
                subject.imsi(), subject.stored(), candidate(subject, ticket).credentials())) {
            throw keysChanged(subject);
        }
        return new Stored(resync.isPresent()
                && centre.request(new VectorRequest(subject.imsi(), 0, false, resync, domain, false))
                                .join()
                        instanceof VectorResult.Vectors);
    }

    private Subject subject(String text) {
        Imsi imsi = Problem.valid("imsi", Imsi.parse(text));
        return requireNonNull(jdbc.execute((Connection connection) -> Subject.read(connection, imsi, sealed, domain)))
                .orElseThrow(() -> noKey(imsi));
    }

    private RuntimeException noKey(Imsi imsi) {
        return jdbc.queryForList("SELECT imsi FROM hlr.subscriber WHERE imsi = ?", imsi.digits())
                        .isEmpty()
                ? Problem.of(
                        HttpStatus.NOT_FOUND,
                        "There is no subscriber " + imsi
                                + " in Quintet's HLR. One whose keys are in an outside HLR cannot be diagnosed.")
                : Problem.of(
                        HttpStatus.CONFLICT,
                        imsi
                                + " cannot be diagnosed: it has fixed vectors in place of a key, or its stored keys have been altered.");
    }

    private static List<Reading> describe(Subject subject, Family family, boolean xor, Instant expiry) {
        return subject.candidates().distinct(family, xor).stream()
                .map(candidate -> subject.describe(candidate, expiry))
                .toList();
    }

    private static Optional<Sqn> cardSqn(Subject subject, Candidate candidate, Resync resync) {
        return subject.candidates().inUse(candidate.credentials()).aka().flatMap(aka -> aka.verify(resync));
    }

    private static Candidate candidate(Subject subject, Octets ticket) {
        return subject.find(ticket).orElseThrow(() -> keysChanged(subject));
    }

    private static RuntimeException keysChanged(Subject subject) {
        return Problem.of(
                HttpStatus.CONFLICT,
                "The keys of " + subject.imsi()
                        + ", or of its neighbour, have changed since the diagnosis began. Diagnose it again.");
    }

    private static Octets ticket(JsonBody body) {
        return body.required("ticket", hex -> Octets.parseHex(hex, ProbeRequest.TICKET_SIZE));
    }

    private static Resync resync(JsonBody body) {
        return new Resync(
                new Rand(body.required("rand", hex -> Octets.parseHex(hex, Rand.SIZE))),
                new Auts(body.required("auts", hex -> Octets.parseHex(hex, Auts.SIZE))));
    }
}
