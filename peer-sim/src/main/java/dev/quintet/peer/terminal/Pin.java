package dev.quintet.peer.terminal;

import dev.quintet.core.bytes.Secret;
import java.util.Optional;

/**
 * What a terminal may present to a card.
 *
 * @param force whether it may spend the card's last attempt
 */
public record Pin(Optional<Secret> code, boolean force) {}
