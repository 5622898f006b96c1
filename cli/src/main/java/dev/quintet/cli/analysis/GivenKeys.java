package dev.quintet.cli.analysis;

import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import java.util.Optional;

/**
 * One subscriber's keys, as the user gave them.
 *
 * @param imsi empty for keys from flags, which serve any subscriber
 * @param op present if OP was given in place of OPc; {@code credentials} keep only the OPc that comes of it
 */
record GivenKeys(Optional<Imsi> imsi, Credentials credentials, Optional<Secret> op) {}
