/** What the server and the HLR say to each other in a diagnosis. None of it holds a key. */
@NullMarked
package dev.quintet.service.probe;

import org.jspecify.annotations.NullMarked;
