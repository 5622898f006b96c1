/** A QMI modem that runs EAP and Digest AKA on its cards. */
@NullMarked
package dev.quintet.peer.qmi.modem;

import org.jspecify.annotations.NullMarked;
