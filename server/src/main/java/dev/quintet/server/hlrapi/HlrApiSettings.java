package dev.quintet.server.hlrapi;

import dev.quintet.service.support.Require;
import java.net.URI;
import java.net.URISyntaxException;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The server's link to the HLR's API, under {@code quintet.hlr}.
 *
 * @param apiUrl while it is empty, the server has no subscriber routes
 * @param apiCa a file with the HLR's certificate, or its authority
 */
public record HlrApiSettings(
        @DefaultValue("") String apiUrl, @DefaultValue("") String apiCa) {
    public HlrApiSettings {
        Require.that(
                apiUrl.isEmpty() || isOrigin(apiUrl), "hlr.api-url", "must be http://HOST:PORT or https://HOST:PORT");
        Require.that(
                apiCa.isEmpty() || apiUrl.startsWith("https:"), "hlr.api-ca", "needs an https:// quintet.hlr.api-url");
        apiUrl = apiUrl.replaceFirst("/$", "");
    }

    private static boolean isOrigin(String url) {
        try {
            URI uri = new URI(url);
            return url.matches("https?://[^/@?#]+/?") && uri.getHost() != null && uri.getPort() <= 0xffff;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
