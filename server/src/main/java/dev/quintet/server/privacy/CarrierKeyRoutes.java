package dev.quintet.server.privacy;

import dev.quintet.service.api.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Where phones fetch the certificates. */
@RestController
class CarrierKeyRoutes {
    static final String PLAIN = "/api/v1/carrier-keys";
    static final String GZIPPED = PLAIN + ".gz";

    private final KeyRing ring;
    private final Clock clock;
    private final JsonMapper json;

    CarrierKeyRoutes(KeyRing ring, Clock clock, JsonMapper json) {
        this.ring = ring;
        this.clock = clock;
        this.json = json;
    }

    @GetMapping(PLAIN)
    CarrierKeys plain() {
        CarrierKeys published = ring.published(clock.instant());
        if (published.entries().isEmpty()) {
            throw Problem.of(
                    HttpStatus.NOT_FOUND,
                    "This server publishes no key for encrypted IMSIs. That takes a key file that also holds a valid certificate.");
        }
        return published;
    }

    /** Older releases of Android read nothing else. */
    @GetMapping(GZIPPED)
    ResponseEntity<byte[]> gzipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(json.writeValueAsBytes(plain()));
        }
        return ResponseEntity.ok()
                .contentType(new MediaType("application", "gzip"))
                .body(bytes.toByteArray());
    }
}
