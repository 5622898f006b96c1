/** Where sessions wait between their rounds: in memory, or in PostgreSQL for replicas. */
@NullMarked
package dev.quintet.server.store;

import org.jspecify.annotations.NullMarked;
