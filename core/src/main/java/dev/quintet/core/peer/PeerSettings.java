package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Optional;

/**
 * A peer's policy.
 *
 * @param methods what it will run, best first
 * @param realm what follows the name in its identities; may be empty
 * @param permanentIdentity replaces the identity that the IMSI gives
 * @param outerIdentity replaces the identity in EAP-Response/Identity, as an anonymous one does
 * @param networkName what AT_KDF_INPUT must match; empty matches all
 * @param conservative whether it refuses to show its IMSI while it has a pseudonym (RFC 4186 section 4.2.6)
 * @param carrierKey what it encrypts its permanent identity with
 */
public record PeerSettings(
        List<EapMethod> methods,
        Imsi imsi,
        String realm,
        Optional<Nai> permanentIdentity,
        Optional<Nai> outerIdentity,
        String networkName,
        int minTriplets,
        boolean resultIndication,
        boolean conservative,
        Optional<CarrierKey> carrierKey,
        ForwardSecrecy forwardSecrecy) {

    public PeerSettings {
        methods = List.copyOf(methods);
        if (methods.isEmpty()) {
            throw new IllegalArgumentException("a peer needs a method");
        }
    }

    public static PeerSettings of(List<EapMethod> methods, Imsi imsi, String realm) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                Optional.empty(),
                Optional.empty(),
                "",
                MethodConstants.MIN_TRIPLETS,
                true,
                false,
                Optional.empty(),
                ForwardSecrecy.OFFERED);
    }

    public PeerSettings withImsi(Imsi other) {
        return new PeerSettings(
                methods,
                other,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                resultIndication,
                conservative,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withMethods(List<EapMethod> chosen) {
        return new PeerSettings(
                chosen,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                resultIndication,
                conservative,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withIdentities(Optional<Nai> permanent, Optional<Nai> outer) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanent,
                outer,
                networkName,
                minTriplets,
                resultIndication,
                conservative,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withChallengePolicy(String expectedNetworkName, int fewestTriplets) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                expectedNetworkName,
                fewestTriplets,
                resultIndication,
                conservative,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withResultIndication(boolean wanted) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                wanted,
                conservative,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withConservativePolicy(boolean wanted) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                resultIndication,
                wanted,
                carrierKey,
                forwardSecrecy);
    }

    public PeerSettings withCarrierKey(Optional<CarrierKey> key) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                resultIndication,
                conservative,
                key,
                forwardSecrecy);
    }

    public PeerSettings withForwardSecrecy(ForwardSecrecy policy) {
        return new PeerSettings(
                methods,
                imsi,
                realm,
                permanentIdentity,
                outerIdentity,
                networkName,
                minTriplets,
                resultIndication,
                conservative,
                carrierKey,
                policy);
    }

    public Nai permanent(EapMethod method) {
        return permanentIdentity.orElseGet(() -> Nai.permanent(method, imsi, realm));
    }
}
