package dev.quintet.server.hlrapi;

import dev.quintet.service.api.ApiTls;
import dev.quintet.service.api.ApiToken;
import dev.quintet.service.api.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The subscriber routes of a server whose HLR runs apart. The caller has been admitted by then. */
@RestController
@Conditional(SubscriberProxy.WhenConfigured.class)
@RequestMapping("/api/v1/subscribers")
public class SubscriberProxy {
    /** Half of the GETs that are answered at once, so that a stalled HLR leaves the other routes theirs. */
    private static final int MAX_CALLS = 16;

    static final class WhenConfigured implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata annotated) {
            return !context.getEnvironment()
                    .getProperty("quintet.hlr.api-url", "")
                    .isEmpty();
        }
    }

    private final Semaphore calls = new Semaphore(MAX_CALLS);
    private final HlrApi hlr;

    SubscriberProxy(HlrApiSettings settings, ApiToken token, ApiTls own) {
        hlr = HlrApi.at(settings.apiUrl(), settings.apiCa(), token, own);
    }

    /** The OpenAPI description has only the paths that are named here. */
    @RequestMapping({"", "/{imsi}", "/import", "/export", "/**"})
    void pass(HttpServletRequest request, HttpServletResponse response) throws IOException, InterruptedException {
        if (!calls.tryAcquire()) {
            throw Problem.of(
                    HttpStatus.SERVICE_UNAVAILABLE, MAX_CALLS + " requests wait for the HLR's API already. Try again.");
        }
        try {
            hlr.exchange(request, response);
        } finally {
            calls.release();
        }
    }
}
