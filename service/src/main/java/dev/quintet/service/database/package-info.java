/** The connection pool, migrations and group commit. */
@NullMarked
package dev.quintet.service.database;

import org.jspecify.annotations.NullMarked;
