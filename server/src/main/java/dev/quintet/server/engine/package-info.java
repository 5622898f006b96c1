/** The EAP service that every transport uses: admission, sessions, backend calls, outcomes and draining. */
@NullMarked
package dev.quintet.server.engine;

import org.jspecify.annotations.NullMarked;
