package dev.quintet.server.diagnosis;

import dev.quintet.core.sim.Imsi;
import dev.quintet.service.api.JsonBody;
import dev.quintet.service.api.Problem;
import dev.quintet.service.probe.Readings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Starts, shows, applies and ends diagnoses. */
@RestController
@RequestMapping(DiagnosisRoutes.PATH)
class DiagnosisRoutes {
    static final String PATH = "/api/v1/diagnoses";

    private static final int DEFAULT_SECONDS = 600;

    /** The MCC of test networks, whose USIMs are the ones that run XOR. */
    private static final String TEST_MCC = "001";

    private final Diagnoses diagnoses;

    DiagnosisRoutes(Diagnoses diagnoses) {
        this.diagnoses = diagnoses;
    }

    @PostMapping
    ResponseEntity<DiagnosisView> start(InputStream request) throws IOException, InterruptedException {
        JsonBody body = JsonBody.read(request, List.of("imsi", "timeout", "xor"));
        Imsi imsi = body.required("imsi", Imsi::parse);
        DiagnosisView view = DiagnosisView.of(diagnoses.start(
                imsi,
                body.number("timeout", 1, Readings.MAX_SECONDS).orElse(DEFAULT_SECONDS),
                body.flag("xor").orElse(imsi.digits().startsWith(TEST_MCC))));
        return ResponseEntity.created(URI.create(PATH + "/" + view.id())).body(view);
    }

    @GetMapping("/{id}")
    DiagnosisView show(@PathVariable String id) throws InterruptedException {
        return DiagnosisView.of(diagnoses.show(checked(id)));
    }

    @PostMapping("/{id}/fix")
    DiagnosisView fix(@PathVariable String id) throws InterruptedException {
        return DiagnosisView.of(diagnoses.fix(checked(id)));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void end(@PathVariable String id) {
        diagnoses.end(checked(id));
    }

    private static String checked(String id) {
        if (!id.matches("[0-9a-f]{16}")) {
            throw Problem.badRequest("id must be the 16 hex digits that the diagnosis got at its start.");
        }
        return id;
    }
}
