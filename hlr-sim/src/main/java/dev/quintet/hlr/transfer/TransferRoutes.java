package dev.quintet.hlr.transfer;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.keyfile.Format;
import dev.quintet.hlr.keyfile.Limits;
import dev.quintet.hlr.keyfile.ReadOptions;
import dev.quintet.hlr.keyfile.TransportKeys;
import dev.quintet.hlr.subscriber.PendingChanges;
import dev.quintet.service.api.HttpLimits;
import dev.quintet.service.api.Problem;
import dev.quintet.service.database.Database;
import dev.quintet.service.database.PeriodicTask;
import dev.quintet.service.support.Failures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Import and export over the API. Keys come in headers, since proxies log query strings. */
@RestController
@RequestMapping("/api/v1/subscribers")
public class TransferRoutes implements AutoCloseable {
    public static final String OP_HEADER = "Quintet-Op";
    public static final String TRANSPORT_KEY_HEADER = "Quintet-Transport-Key";

    public static final String LEFT_OUT_HEADER = "Quintet-Left-Out";
    private static final Duration PENDING_PERIOD = Duration.ofSeconds(10);
    private static final Logger log = LoggerFactory.getLogger(TransferRoutes.class);

    private final Importer importer;
    private final Exporter exporter;
    private final PeriodicTask unfinished;

    TransferRoutes(Database database, SealedCredentials sealed, Randomness randomness) {
        importer = new Importer(database, sealed, randomness);
        exporter = new Exporter(database, sealed);
        unfinished =
                new PeriodicTask("pending-changes", database, PENDING_PERIOD, () -> PendingChanges.finish(database));
    }

    @Override
    public void close() {
        unfinished.close();
    }

    @PostMapping("/import")
    ImportReport importFile(HttpServletRequest request) throws IOException, InterruptedException {
        if (request.getContentLengthLong() > Limits.FILE_SIZE) {
            throw Problem.of(HttpStatus.CONTENT_TOO_LARGE, Limits.FILE_TOO_LARGE);
        }
        HttpLimits.allowUpload(request);
        InputStream file = request.getInputStream();
        try {
            if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
                throw Problem.badRequest("Send the file itself as the body, not a form.");
            }
            Query query = new Query(
                    request.getQueryString(),
                    List.of("format", "encoding", "shortImsis", "columns", "sqnBase", "replace", "dryRun"));
            ReadOptions options = new ReadOptions(
                    query.value("format", Format::parse),
                    Optional.ofNullable(request.getHeader(OP_HEADER))
                            .map(text -> Problem.valid("The OP", ReadOptions.parseOp(text))),
                    Optional.ofNullable(request.getHeader(TRANSPORT_KEY_HEADER))
                            .map(text -> Problem.valid("The transport key", TransportKeys.parse(text)))
                            .orElse(TransportKeys.NONE),
                    query.value("encoding", ReadOptions::parseEncoding),
                    query.flag("shortImsis"),
                    query.value("columns", ReadOptions::parseColumns).orElse(List.of()),
                    query.value("sqnBase", ReadOptions::parseSqnBase));
            return importer.run(file, options, query.flag("replace"), query.flag("dryRun"));
        } catch (SQLException e) {
            throw new UncategorizedSQLException("import", null, e);
        } finally {
            discard(file);
        }
    }

    @GetMapping("/export")
    void export(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Query query = new Query(request.getQueryString(), List.of("format", "withKeys"));
        Format format = query.value(
                        "format",
                        text -> Format.parse(text)
                                .toOptional()
                                .filter(ExportLines.FORMATS::contains)
                                .map(Parsed::ok)
                                .orElse(Parsed.malformed("must be csv, milenage_db, srsran, open5gs or osmo_hlr")))
                .orElse(Format.CSV);
        boolean withKeys = query.flag("withKeys");
        if (format != Format.CSV && !withKeys) {
            throw Problem.badRequest("The format " + format + " consists of keys, so it needs --with-keys.");
        }
        if (withKeys) {
            log.info("Exporting all subscribers with their keys to {}", request.getRemoteAddr());
        }
        ExportLines lines = new ExportLines(format, withKeys);
        response.setContentType((lines.fileName().endsWith(".csv") ? "text/csv" : "text/plain") + ";charset=UTF-8");
        response.setHeader("Content-Disposition", "attachment; filename=\"" + lines.fileName() + "\"");
        try {
            if (!lines.hasComments()) {
                response.setHeader(LEFT_OUT_HEADER, Integer.toString(exporter.countLeftOut(lines)));
            }
            exporter.write(
                    lines,
                    new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8)));
        } catch (SQLException e) {
            if (response.isCommitted()) {
                // This exception is not handled, so the connection breaks and the client cannot mistake a partial file
                // for a whole one.
                throw new IOException("The database failed during an export: " + Failures.reason(e));
            }
            response.reset();
            throw new UncategorizedSQLException("export", null, e);
        }
    }

    /** Most clients read no reply until they have sent everything. */
    private static void discard(InputStream rest) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long left = Limits.FILE_SIZE;
        for (int size = rest.read(buffer); size >= 0 && left > 0; size = rest.read(buffer)) {
            left -= size;
        }
    }
}
