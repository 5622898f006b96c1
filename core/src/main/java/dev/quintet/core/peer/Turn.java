package dev.quintet.core.peer;

import dev.quintet.core.eap.EapPacket;

/** A response, and the state that sending it leads to. */
record Turn(PeerState next, EapPacket response) {}
