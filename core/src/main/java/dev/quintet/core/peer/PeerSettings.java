package dev.quintet.core.peer;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.privacy.CarrierKey;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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
        ForwardSecrecy forwardSecrecy,
        Set<Quirk> quirks) {

    public PeerSettings {
        methods = List.copyOf(methods);
        quirks = Set.copyOf(quirks);
        if (methods.isEmpty()) {
            throw new IllegalArgumentException("a peer needs a method");
        }
    }

    /** A peer without quirks. */
    public PeerSettings(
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
        this(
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
                forwardSecrecy,
                Set.of());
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                forwardSecrecy,
                quirks);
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
                policy,
                quirks);
    }

    public PeerSettings withQuirks(Set<Quirk> chosen) {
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
                forwardSecrecy,
                chosen);
    }

    /** Whether it asks for fast re-authentication in this method. */
    public boolean reauthenticates(EapMethod method) {
        return !has(Quirk.NO_REAUTH) && (method == EapMethod.AKA || !has(Quirk.REAUTH_IN_AKA_ONLY));
    }

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    public Nai permanent(EapMethod method) {
        return permanentIdentity.orElseGet(() -> Nai.permanent(method, imsi, realm));
    }
}
