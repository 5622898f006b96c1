/** Passes the subscriber API on to an HLR that runs apart, so that users need one address, and calls it for a diagnosis. */
@NullMarked
package dev.quintet.server.hlrapi;

import org.jspecify.annotations.NullMarked;
