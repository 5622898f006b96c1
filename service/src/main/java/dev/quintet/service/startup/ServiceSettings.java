package dev.quintet.service.startup;

import dev.quintet.service.database.DatabaseSettings;
import dev.quintet.service.sealing.MasterKeySettings;
import dev.quintet.service.support.DataFolder;
import dev.quintet.service.support.Require;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The {@code quintet.*} settings that every service has. */
public record ServiceSettings(
        @DefaultValue(DataFolder.DEFAULT) String data,
        @DefaultValue Http http,
        @DefaultValue Api api,
        @DefaultValue DatabaseSettings database,
        @DefaultValue MasterKeySettings master) {

    public ServiceSettings {
        Require.that(!data.isBlank(), "data", "must name a folder");
    }

    public record Http(
            @DefaultValue("127.0.0.1") String address,
            @DefaultValue("8080") int port) {
        public Http {
            // Spring takes an empty address for all of them.
            Require.that(
                    address.matches("[\\w.:%\\[\\]-]+"),
                    "http.address",
                    "must be an address, such as 127.0.0.1, or 0.0.0.0 for every interface");
            Require.port("http.port", port);
        }
    }

    /** An empty token means: use the one in the data folder. */
    public record Api(@DefaultValue("") String token) {
        public Api {
            Require.that(token.matches("\\p{Graph}*"), "api.token", "must be printable ASCII without spaces");
        }

        @Override
        public String toString() {
            return "Api[token=<secret>]";
        }
    }
}
