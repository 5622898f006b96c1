package dev.quintet.wire.gsup;

import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Optional;

/** The GSUP messages that authentication needs. */
public sealed interface GsupMessage {
    int MAX_VECTORS = 5;

    Imsi imsi();

    /**
     * Send Auth Info.
     *
     * @param separationBit travels as the radio access type E-UTRAN, for which an HLR sets that bit in AMF
     * @param tripletsOnly travels as the radio access type GERAN without a CN domain. An MSC or SGSN can use quintets over
     *     GERAN, and names its domain.
     */
    record AuthInfoRequest(Imsi imsi, int count, boolean separationBit, Optional<Resync> resync, boolean tripletsOnly)
            implements GsupMessage {
        public AuthInfoRequest(Imsi imsi, int count, boolean separationBit, Optional<Resync> resync) {
            this(imsi, count, separationBit, resync, false);
        }

        public static AuthInfoRequest triplets(Imsi imsi, int count) {
            return new AuthInfoRequest(imsi, count, false, Optional.empty(), true);
        }
    }

    /** What an HLR says to an {@link AuthInfoRequest}. */
    sealed interface AuthInfoAnswer extends GsupMessage {}

    record AuthInfoResult(Imsi imsi, List<Tuple> tuples) implements AuthInfoAnswer {}

    record AuthInfoError(Imsi imsi, GmmCause cause) implements AuthInfoAnswer {}

    /** Location Cancel: the subscription is withdrawn. */
    record CancelRequest(Imsi imsi) implements GsupMessage {}

    record CancelAnswer(Imsi imsi, boolean done) implements GsupMessage {}

    /** A triplet, a quintet, or both for one RAND. */
    record Tuple(Optional<Triplet> triplet, Optional<Quintet> quintet) {}

    /** A message that names its subscriber but cannot be used: of another procedure, or damaged. */
    record Unusable(Imsi imsi, int type, GmmCause cause, String problem) implements GsupMessage {
        /** The two low bits of a type tell a request, its error and its result apart. */
        boolean isRequest() {
            return (type & 0b11) == 0;
        }
    }

    /** The error that answers an {@link Unusable} request. */
    record Refusal(Imsi imsi, int requestType, GmmCause cause) implements GsupMessage {}
}
