package dev.quintet.server.scenario;

import java.time.Duration;

/** How a reply travels. */
public record Transit(Duration delay, boolean lost, boolean last) {
    public static final Transit PROMPT = new Transit(Duration.ZERO, false, false);

    static final Transit LOST = new Transit(Duration.ZERO, true, false);

    /** Sent at once, with no answer to wait for. */
    static final Transit LAST = new Transit(Duration.ZERO, false, true);
}
