/** The wire format of QMUX, CTL and QMI_AUTH 1.7, which the modem and its host share. */
@NullMarked
package dev.quintet.peer.qmi;

import org.jspecify.annotations.NullMarked;
