/** Sessions, from the NAS's accounting (RFC 2866), and the requests that end or change them (RFC 5176). */
@NullMarked
package dev.quintet.server.radius.accounting;

import org.jspecify.annotations.NullMarked;
