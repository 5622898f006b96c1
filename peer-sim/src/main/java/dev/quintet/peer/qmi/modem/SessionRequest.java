package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.Tlvs;
import java.util.List;
import java.util.Optional;

/** Reads START_EAP_SESSION into a peer's settings. */
final class SessionRequest {
    /** A mask has no order, so the strongest method comes first. */
    private static final List<EapMethod> ALL = List.of(EapMethod.AKA_PRIME, EapMethod.AKA, EapMethod.SIM);

    private static final List<List<EapMethod>> BY_ALGORITHM = List.of(
            ALL, // none
            List.of(EapMethod.AKA), // SHA-1
            List.of(EapMethod.AKA_PRIME, EapMethod.AKA), // Milenage
            List.of(EapMethod.AKA), // CAVE
            List.of(EapMethod.SIM), // GSM
            List.of(EapMethod.SIM)); // USIM in GSM context

    private SessionRequest() {}

    static PeerSettings settings(Tlvs request, Slot slot) throws MalformedException, Declined {
        return PeerSettings.of(methods(request), slot.imsi(), slot.realm())
                .withIdentities(identity(request, Auth.TLV_IDENTITY), identity(request, Auth.TLV_META_IDENTITY));
    }

    private static List<EapMethod> methods(Tlvs request) throws MalformedException, Declined {
        long algorithm = request.find(Auth.TLV_ALGORITHM, Tlvs.number(4)).orElse(0L);
        Declined.unless(algorithm < BY_ALGORITHM.size(), QmiError.INVALID_ARG);
        List<EapMethod> allowed = BY_ALGORITHM.get((int) algorithm);
        long allowedMask = Auth.methodMask(allowed);
        long mask = request.find(Auth.TLV_METHODS, Tlvs.number(4)).orElse(allowedMask);
        Declined.unless(mask != 0 && (mask & ~allowedMask) == 0, QmiError.INVALID_ARG);
        return allowed.stream()
                .filter(method -> (mask & Auth.methodMask(List.of(method))) != 0)
                .toList();
    }

    private static Optional<Nai> identity(Tlvs request, int type) throws MalformedException, Declined {
        Octets name = request.find(type, Tlvs.counted()).orElse(Octets.EMPTY);
        Declined.unless(name.size() <= Nai.MAX_SIZE, QmiError.INVALID_ARG);
        return name.isEmpty() ? Optional.empty() : Optional.of(new Nai(name));
    }
}
