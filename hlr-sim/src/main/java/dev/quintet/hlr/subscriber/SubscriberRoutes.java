package dev.quintet.hlr.subscriber;

import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(SubscriberRoutes.PATH)
class SubscriberRoutes {
    static final String PATH = "/api/v1/subscribers";

    private static final int MAX_PAGE = 1000;

    record Added(int count, String first, String last) {}

    private final Subscribers subscribers;

    SubscriberRoutes(Subscribers subscribers) {
        this.subscribers = subscribers;
    }

    @PostMapping
    ResponseEntity<Added> add(InputStream body) throws IOException {
        RangeInsert range = range(SubscriberFields.read(body, "imsi", "count"));
        Imsi last = range.last().orElseThrow(() -> Problem.badRequest("count runs past the last IMSI of that length."));
        int existing = subscribers.add(range);
        if (existing > 0) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    range.count() == 1
                            ? "The subscriber " + last + " exists already."
                            : "The range " + range.first() + " to " + last + " has " + existing
                                    + " in use already. None was added.");
        }
        return ResponseEntity.created(URI.create(PATH + "/" + range.first()))
                .body(new Added(range.count(), range.first().digits(), last.digits()));
    }

    @GetMapping
    Page<SubscriberView> list(
            @RequestParam Optional<String> after,
            @RequestParam Optional<String> search,
            @RequestParam Optional<Boolean> barred,
            @RequestParam(defaultValue = "100") int limit) {
        if (limit < 1 || limit > MAX_PAGE) {
            throw Problem.badRequest("limit must be from 1 to " + MAX_PAGE + ".");
        }
        return subscribers.list(
                new SubscriberQuery(
                        after.map(text -> Problem.valid("after", Imsi.parse(text))),
                        search.map(text -> Problem.valid("search", Details.parseLabel(text.strip())))
                                .filter(text -> !text.isEmpty()),
                        barred),
                limit);
    }

    @GetMapping("/{imsi}")
    SubscriberView show(@PathVariable String imsi) {
        return subscribers.find(parse(imsi)).orElseThrow(() -> unknown(imsi));
    }

    @PatchMapping("/{imsi}")
    SubscriberView update(@PathVariable String imsi, InputStream body) throws IOException {
        return subscribers.update(parse(imsi), SubscriberFields.read(body)).orElseThrow(() -> unknown(imsi));
    }

    @DeleteMapping("/{imsi}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable String imsi) {
        if (!subscribers.remove(parse(imsi))) {
            throw unknown(imsi);
        }
    }

    private static Imsi parse(String imsi) {
        return Problem.valid("imsi", Imsi.parse(imsi));
    }

    private static RuntimeException unknown(String imsi) {
        return Problem.of(HttpStatus.NOT_FOUND, "There is no subscriber " + imsi + ".");
    }

    private static RangeInsert range(SubscriberFields fields) {
        Imsi first = fields.body().required("imsi", Imsi::parse);
        int count = fields.body().number("count", 1, RangeInsert.MAX_COUNT).orElse(1);
        Credentials credentials = fields.credentials(Optional.empty());
        SubscriberEntity model = new SubscriberEntity();
        fields.applyTo(model);
        if (count > 1 && (model.iccid != null || model.msisdn != null)) {
            throw Problem.badRequest("An ICCID or MSISDN belongs to one subscriber, so it does not go with a count.");
        }
        if (count > 1 && credentials.algorithm() == Algorithm.FIXED) {
            throw Problem.badRequest("Fixed vectors belong to one subscriber, so they do not go with a count.");
        }
        return new RangeInsert(first, count, credentials, model);
    }
}
