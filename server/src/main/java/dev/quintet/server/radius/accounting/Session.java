package dev.quintet.server.radius.accounting;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A session as the API shows it. {@code id} is ours, and {@code sessionId} the NAS's. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Session(
        String id,
        String state,
        @Nullable String imsi,
        String sessionId,
        @Nullable String userName,
        @Nullable String station,
        @Nullable String calledStation,
        @Nullable String ipAddress,
        String client,
        String nas,
        @Nullable String nasIdentifier,
        String started,
        String updated,
        @Nullable String ended,
        @Nullable String terminateCause,
        long seconds,
        long inputOctets,
        long outputOctets,
        @JsonIgnore boolean radsec,
        @JsonIgnore @Nullable String recipient,
        @JsonIgnore RadiusPacket identification) {

    static Session of(ResultSet row) throws SQLException {
        RadiusPacket names = Identification.of(row).packet();
        String ended = time(row, "ended");
        return new Session(
                Long.toString(row.getLong("id")),
                ended == null ? "live" : "ended",
                row.getString("imsi"),
                requireNonNull(text(names, RadiusAttribute.ACCT_SESSION_ID)),
                text(names, RadiusAttribute.USER_NAME),
                text(names, RadiusAttribute.CALLING_STATION_ID),
                text(names, RadiusAttribute.CALLED_STATION_ID),
                names.all(RadiusAttribute.FRAMED_IP_ADDRESS).stream()
                        .findFirst()
                        .map(address -> RadiusDictionary.field(address).value())
                        .orElse(null),
                row.getString("client"),
                row.getString("nas"),
                text(names, RadiusAttribute.NAS_IDENTIFIER),
                requireNonNull(time(row, "started")),
                requireNonNull(time(row, "updated")),
                ended,
                row.getString("terminate_cause"),
                row.getLong("seconds"),
                row.getLong("input_octets"),
                row.getLong("output_octets"),
                row.getBoolean("radsec"),
                row.getString("recipient"),
                names);
    }

    private static @Nullable String text(RadiusPacket names, int type) {
        return names.find(type).map(Octets::printable).orElse(null);
    }

    private static @Nullable String time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null
                ? null
                : time.toInstant().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
