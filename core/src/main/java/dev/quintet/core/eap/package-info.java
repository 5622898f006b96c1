/** EAP packets (RFC 3748) and the three methods' names. */
@NullMarked
package dev.quintet.core.eap;

import org.jspecify.annotations.NullMarked;
