/** The NASes that may ask: from the configuration, and from the API with no restart. */
@NullMarked
package dev.quintet.server.radius.client;

import org.jspecify.annotations.NullMarked;
