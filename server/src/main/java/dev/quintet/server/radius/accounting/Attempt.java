package dev.quintet.server.radius.accounting;

import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One request to a NAS. There is no reply if the NAS stayed silent. */
record Attempt(List<RadiusAttribute> sent, Optional<RadiusPacket> reply) {
    private static final Set<ErrorCause> ABOUT_NAMES =
            Set.of(ErrorCause.UNSUPPORTED_ATTRIBUTE, ErrorCause.MISSING_ATTRIBUTE, ErrorCause.SESSION_NOT_FOUND);

    Optional<ErrorCause> cause() {
        return reply.flatMap(packet -> packet.number(RadiusAttribute.ERROR_CAUSE))
                .map(ErrorCause::new);
    }

    /** Whether other attributes might be accepted. */
    boolean invitesAnother() {
        return cause().filter(ABOUT_NAMES::contains).isPresent();
    }

    /** Whether its answer is certain to be that of {@code next} too. */
    boolean rulesOut(List<RadiusAttribute> next) {
        return sent.equals(next)
                || (has(ErrorCause.UNSUPPORTED_ATTRIBUTE) && next.containsAll(sent))
                || (has(ErrorCause.MISSING_ATTRIBUTE) && sent.containsAll(next));
    }

    boolean has(ErrorCause cause) {
        return cause().filter(cause::equals).isPresent();
    }
}
