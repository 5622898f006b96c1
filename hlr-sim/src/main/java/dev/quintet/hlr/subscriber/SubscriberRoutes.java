package dev.quintet.hlr.subscriber;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Page;
import dev.quintet.service.api.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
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
    private static final List<String> FIELDS = List.of("imsi", "k", "opc", "op", "amf", "sqn", "algorithm", "count");

    record Added(int count, String first, String last) {}

    private final Subscribers subscribers;

    SubscriberRoutes(Subscribers subscribers) {
        this.subscribers = subscribers;
    }

    @PostMapping
    ResponseEntity<Added> add(InputStream body) throws IOException {
        SubscriberRange range = read(JsonBody.read(body, FIELDS));
        Imsi last = range.last().orElseThrow(() -> Problem.badRequest("count runs past the last IMSI of that length."));
        int existing = subscribers.add(range);
        if (existing > 0) {
            throw Problem.of(
                    HttpStatus.CONFLICT,
                    range.count() == 1
                            ? "The subscriber " + last + " exists already."
                            : "Of the subscribers " + range.first() + " to " + last + ", " + existing
                                    + " exist already. None was added.");
        }
        return ResponseEntity.created(URI.create(PATH + "/" + range.first()))
                .body(new Added(range.count(), range.first().digits(), last.digits()));
    }

    @GetMapping
    Page<SubscriberView> list(@RequestParam Optional<String> after, @RequestParam(defaultValue = "100") int limit) {
        if (limit < 1 || limit > MAX_PAGE) {
            throw Problem.badRequest("limit must be from 1 to " + MAX_PAGE + ".");
        }
        return subscribers.list(after.map(text -> Problem.valid("after", Imsi.parse(text))), limit);
    }

    @GetMapping("/{imsi}")
    SubscriberView show(@PathVariable String imsi) {
        return subscribers.find(Problem.valid("imsi", Imsi.parse(imsi))).orElseThrow(() -> unknown(imsi));
    }

    @DeleteMapping("/{imsi}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable String imsi) {
        if (!subscribers.remove(Problem.valid("imsi", Imsi.parse(imsi)))) {
            throw unknown(imsi);
        }
    }

    private static RuntimeException unknown(String imsi) {
        return Problem.of(HttpStatus.NOT_FOUND, "There is no subscriber " + imsi + ".");
    }

    private static SubscriberRange read(JsonBody body) {
        Imsi imsi = body.required("imsi", Imsi::parse);
        if (!body.optional("algorithm", Parsed::ok)
                .orElse(SubscriberRange.ALGORITHM)
                .equals(SubscriberRange.ALGORITHM)) {
            throw Problem.badRequest("algorithm must be " + SubscriberRange.ALGORITHM + ".");
        }
        Secret k = body.required("k", Milenage::parseKey);
        Optional<Secret> opc = body.optional("opc", Milenage::parseKey);
        Optional<Secret> op = body.optional("op", Milenage::parseKey);
        if (opc.isPresent() == op.isPresent()) {
            throw Problem.badRequest("Give one of opc and op.");
        }
        return new SubscriberRange(
                imsi,
                body.number("count", 1, SubscriberRange.MAX_COUNT).orElse(1),
                opc.isPresent() ? new Milenage(k, opc.get()) : Milenage.withOp(k, op.orElseThrow()),
                body.optional("amf", Amf::parse).orElse(Amf.DEFAULT),
                body.optional("sqn", Sqn::parse).orElse(Sqn.ZERO));
    }
}
