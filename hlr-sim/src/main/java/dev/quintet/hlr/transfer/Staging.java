package dev.quintet.hlr.transfer;

import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.hlr.keyfile.Entry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Copies a file's subscribers, sealed, into the temporary table {@code staged}, which ends with its transaction. */
final class Staging implements Entry.Sink, AutoCloseable {
    private static final int PREVIEW_SIZE = 10;
    private static final String CREATE = """
            CREATE TEMPORARY TABLE staged (
                n integer, line integer, imsi text COLLATE "C", algorithm text, credentials bytea, fingerprint bytea,
                amf integer, sqn bigint, wlan_sqn bigint, ind_bits integer, iccid text, msisdn text, label text,
                barred boolean, non_3gpp_access boolean, single_counter boolean
            ) ON COMMIT DROP
            """;

    private final SealedCredentials sealed;
    private final Fingerprints fingerprints;
    private final PGCopyOutputStream copy;
    private final List<ImportReport.Preview> preview = new ArrayList<>();
    private final StringBuilder row = new StringBuilder();
    private int count;

    Staging(Connection connection, SealedCredentials sealed, Fingerprints fingerprints) throws SQLException {
        this.fingerprints = fingerprints;
        this.sealed = sealed;
        try (Statement statement = connection.createStatement()) {
            statement.execute(CREATE);
        }
        copy = new PGCopyOutputStream(connection.unwrap(PGConnection.class), "COPY staged FROM STDIN");
    }

    @Override
    public void accept(Entry entry) throws IOException {
        if (preview.size() < PREVIEW_SIZE) {
            preview.add(ImportReport.Preview.of(entry));
        }
        row.setLength(0);
        row.append(++count);
        add(entry.line());
        add(entry.imsi());
        add(entry.credentials().algorithm());
        row.append("\t\\\\x")
                .append(sealed.seal(entry.imsi(), entry.credentials()).hex());
        row.append("\t\\\\x").append(fingerprints.of(entry.credentials()).hex());
        add(entry.amf() == null ? null : entry.amf().value());
        add(entry.sqn() == null ? null : entry.sqn().value());
        add(entry.wlanSqn() == null ? null : entry.wlanSqn().value());
        add(entry.indLength());
        add(entry.iccid());
        add(entry.msisdn());
        // A label has no control characters, so the backslash is all that COPY could misread.
        add(entry.label() == null ? null : entry.label().replace("\\", "\\\\"));
        add(entry.barred());
        add(entry.non3gppAccess());
        add(entry.credentials().hasSingleCounter());
        copy.write(row.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }

    int count() {
        return count;
    }

    List<ImportReport.Preview> preview() {
        return preview;
    }

    @Override
    public void close() throws SQLException {
        if (copy.isActive()) {
            copy.endCopy();
        }
    }

    private void add(@Nullable Object value) {
        row.append('\t').append(value == null ? "\\N" : value);
    }
}
