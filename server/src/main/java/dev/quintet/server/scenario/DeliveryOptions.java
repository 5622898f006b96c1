package dev.quintet.server.scenario;

import java.time.Duration;

/** How a reply travels. */
public record DeliveryOptions(Duration delay, boolean lost, boolean last) {
    public static final DeliveryOptions PROMPT = new DeliveryOptions(Duration.ZERO, false, false);

    static final DeliveryOptions LOST = new DeliveryOptions(Duration.ZERO, true, false);

    /** Sent at once, with no answer to wait for. */
    static final DeliveryOptions LAST = new DeliveryOptions(Duration.ZERO, false, true);
}
