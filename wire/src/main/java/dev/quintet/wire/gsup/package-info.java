/** Osmocom's GSUP over IPA: the codec, a client and a server. */
@NullMarked
package dev.quintet.wire.gsup;

import org.jspecify.annotations.NullMarked;
