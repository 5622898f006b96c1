package dev.quintet.server.hlrapi;

import dev.quintet.service.api.ApiTls;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.api.Problem;
import java.net.UnknownHostException;
import java.util.Optional;
import org.springframework.http.HttpStatus;

/** The server's own calls to the HLR's API. In a lab too, they go over a socket. */
public final class HlrClient {
    private final HlrApiSettings settings;
    private final Optional<LabApi> lab;
    private final ApiToken token;
    private final ApiTls own;

    HlrClient(HlrApiSettings settings, Optional<LabApi> lab, ApiToken token, ApiTls own) {
        this.settings = settings;
        this.lab = lab;
        this.token = token;
        this.own = own;
    }

    public boolean isKnown() {
        return lab.isPresent() || !settings.apiUrl().isEmpty();
    }

    /**
     * Posts to a path after {@code /api/v1}, and passes a refusal on as the same problem. Calls are rare, so each has a
     * new client, which also knows a renewed certificate.
     */
    public <T> T post(String path, Object body, Class<T> reply) throws InterruptedException {
        try {
            String url = lab.isPresent() ? lab.get().url() : settings.apiUrl();
            return HlrApi.at(url, settings.apiCa(), token, own).post("/api/v1" + path, body, reply);
        } catch (UnknownHostException e) {
            throw Problem.of(HttpStatus.SERVICE_UNAVAILABLE, "The name in quintet.http.address no longer resolves.");
        }
    }
}
