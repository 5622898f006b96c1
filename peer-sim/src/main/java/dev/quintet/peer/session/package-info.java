/** What a NAS does after an accept: accounting, and obeying Disconnect and CoA requests. */
@NullMarked
package dev.quintet.peer.session;

import org.jspecify.annotations.NullMarked;
