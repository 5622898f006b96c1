/** The messages and attributes that EAP-SIM, EAP-AKA and EAP-AKA' share. */
@NullMarked
package dev.quintet.core.message;

import org.jspecify.annotations.NullMarked;
