package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.sim.Imsi;

/** What a fast re-authentication continues from. {@code counter} is the last one used, and 0 at first. */
public record ReauthContext(Imsi imsi, MethodKeys keys, int counter, Octets networkName) {}
