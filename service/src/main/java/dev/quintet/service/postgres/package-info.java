/** The embedded PostgreSQL. */
@NullMarked
package dev.quintet.service.postgres;

import org.jspecify.annotations.NullMarked;
