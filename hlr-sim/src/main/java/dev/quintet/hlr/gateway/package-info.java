/** The text protocol by which hostapd asks its eap_sim_db for vectors. */
@NullMarked
package dev.quintet.hlr.gateway;

import org.jspecify.annotations.NullMarked;
