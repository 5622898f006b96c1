package dev.quintet.server.privacy;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** The JSON that Android downloads. */
public record CarrierKeys(@JsonProperty("carrier-keys") List<Entry> entries) {
    /** What a phone uses a key for: Wi-Fi, or Wi-Fi calling. */
    public enum Type {
        WLAN,
        EPDG
    }

    /** {@code certificate} is in PEM form. */
    public record Entry(
            @JsonProperty("key-identifier") String identifier,
            @JsonProperty("public-key") String certificate,
            @JsonProperty("key-type") Type type) {}
}
