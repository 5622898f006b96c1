package dev.quintet.server.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.server.outcome.OutcomeId;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * One conversation in the history. What a peer or a NAS sent is printable ASCII, with other bytes as {@code \xNN}.
 *
 * @param time when it ended
 * @param traced false for an accept that was sampled out
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Entry(
        String id,
        String time,
        String result,
        @Nullable String cause,
        @Nullable String explanation,
        @Nullable String imsi,
        @Nullable String method,
        String kind,
        @Nullable String identity,
        @Nullable String outerIdentity,
        String client,
        String nas,
        @Nullable String nasIdentifier,
        @Nullable String station,
        @Nullable String ssid,
        @Nullable String ssidSource,
        @Nullable String vectorSource,
        @Nullable String scenario,
        double latencyMillis,
        boolean traced) {

    static Entry of(ResultSet row) throws SQLException {
        OutcomeId id = new OutcomeId(row.getLong("id"));
        return new Entry(
                id.toString(),
                id.time().toString(),
                row.getString("result"),
                row.getString("cause"),
                row.getString("explanation"),
                row.getString("imsi"),
                row.getString("method"),
                row.getString("kind"),
                row.getString("identity"),
                row.getString("outer_identity"),
                row.getString("client"),
                row.getString("nas"),
                row.getString("nas_identifier"),
                row.getString("station"),
                row.getString("ssid"),
                row.getString("ssid_source"),
                row.getString("vector_source"),
                row.getString("scenario"),
                row.getLong("latency_micros") / 1000.0,
                row.getBoolean("traced"));
    }
}
