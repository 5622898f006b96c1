/** What every route under /api/v1 shares: the bearer token, problem replies, bounded JSON bodies. */
@NullMarked
package dev.quintet.service.api;

import org.jspecify.annotations.NullMarked;
