package dev.quintet.hlr.transfer;

import dev.quintet.hlr.auc.SealedCredentials;
import dev.quintet.service.database.Database;
import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Writes all subscribers in the order of their IMSIs, page by page, so that a slow reader holds no connection. */
record Exporter(Database database, SealedCredentials sealed) {
    private static final int PAGE_SIZE = 1000;
    private static final String PAGE = "SELECT " + StoredSubscriber.COLUMNS
            + " FROM hlr.subscriber WHERE imsi > ? ORDER BY imsi LIMIT " + PAGE_SIZE;

    void write(ExportLines lines, Writer out) throws IOException, SQLException {
        List<StoredSubscriber> page = page("");
        if (!lines.header().isEmpty()) {
            out.append(lines.header()).append('\n');
        }
        while (!page.isEmpty()) {
            for (StoredSubscriber subscriber : page) {
                String line = lines.line(subscriber);
                if (lines.hasComments() || !line.startsWith(ExportLines.LEFT_OUT)) {
                    out.append(line).append('\n');
                }
            }
            page = page(page.get(page.size() - 1).imsi().digits());
        }
        out.flush();
    }

    /** Counts the subscribers that a format cannot express, for formats that have no comments to list them in. */
    int countLeftOut(ExportLines lines) throws SQLException {
        int count = 0;
        for (List<StoredSubscriber> page = page("");
                !page.isEmpty();
                page = page(page.get(page.size() - 1).imsi().digits())) {
            count += (int) page.stream()
                    .filter(subscriber -> lines.line(subscriber).startsWith(ExportLines.LEFT_OUT))
                    .count();
        }
        return count;
    }

    private List<StoredSubscriber> page(String after) throws SQLException {
        try (Connection connection = database.pool().getConnection();
                PreparedStatement select = connection.prepareStatement(PAGE)) {
            select.setString(1, after);
            List<StoredSubscriber> page = new ArrayList<>();
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    page.add(StoredSubscriber.of(row, sealed));
                }
            }
            return page;
        }
    }
}
