package dev.quintet.server.proxy;

import dev.quintet.service.startup.Require;
import java.net.URI;
import java.net.URISyntaxException;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.hlr.api-url}. While it is empty, the server has no subscriber routes. */
public record HlrApiSettings(@DefaultValue("") String apiUrl) {
    public HlrApiSettings {
        Require.that(
                apiUrl.isEmpty() || isOrigin(apiUrl), "hlr.api-url", "must be http://HOST:PORT or https://HOST:PORT");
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
