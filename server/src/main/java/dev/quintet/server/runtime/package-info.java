/** What the other packages build on: the event loop, the migrated schema and the EAP settings. */
@NullMarked
package dev.quintet.server.runtime;

import org.jspecify.annotations.NullMarked;
