/** The control point, which hands EAP packets to a modem. */
@NullMarked
package dev.quintet.peer.qmi.host;

import org.jspecify.annotations.NullMarked;
