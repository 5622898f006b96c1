package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.Imsi;
import dev.quintet.peer.nas.Relay;

/** One authentication in flight. {@code intendedStart} is on the clock of {@link System#nanoTime}. */
record Attempt(
        int device, Imsi imsi, EapMethod method, BareCard card, Relay relay, long intendedStart, boolean counted) {}
