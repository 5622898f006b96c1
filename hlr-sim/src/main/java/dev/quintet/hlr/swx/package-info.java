/** The HLR as an HSS, over Diameter SWx (TS 29.273 section 8). */
@NullMarked
package dev.quintet.hlr.swx;

import org.jspecify.annotations.NullMarked;
