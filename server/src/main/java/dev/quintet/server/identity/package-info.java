/** Pseudonyms and fast re-authentication contexts, in PostgreSQL. */
@NullMarked
package dev.quintet.server.identity;

import org.jspecify.annotations.NullMarked;
