package dev.quintet.hlr.probe;

import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.service.probe.Reading;
import java.util.Optional;

/** A {@link Reading} with its keys: the credentials that the subscriber would have if the card accepted it. */
record Candidate(
        String finding,
        String description,
        String explanation,
        Credentials credentials,
        Optional<Imsi> neighbour,
        boolean exposesKey) {}
