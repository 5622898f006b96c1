/** What the HLR's listeners learn of subscribers besides vectors: who may have access, and who has just lost it. */
@NullMarked
package dev.quintet.hlr.status;

import org.jspecify.annotations.NullMarked;
