/** The record of every conversation and dropped packet: written behind, bounded, and served by the API. */
@NullMarked
package dev.quintet.server.history;

import org.jspecify.annotations.NullMarked;
