/** The NASes that may ask: from the configuration, and from the API with no restart. */
@NullMarked
package dev.quintet.server.client;

import org.jspecify.annotations.NullMarked;
