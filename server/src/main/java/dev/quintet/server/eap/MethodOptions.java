package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.ForwardSecrecy;
import java.util.List;
import java.util.Set;

/**
 * How the server runs the methods.
 *
 * @param methods best first
 * @param kdfs what EAP-AKA' offers; any before 1 only serve to make a peer negotiate
 * @param requireEncryption whether an IMSI in the clear is refused
 */
public record MethodOptions(
        List<EapMethod> methods,
        int triplets,
        boolean resultIndication,
        boolean checkcode,
        Bidding bidding,
        boolean resync,
        Octets networkName,
        List<Integer> kdfs,
        Identities identities,
        int maxRounds,
        ForwardSecrecy forwardSecrecy,
        boolean requireEncryption) {

    /** What AT_BIDDING says (RFC 9048 section 4). */
    public enum Bidding {
        OFF,
        /** The D bit is set only where the peer's Nak led to EAP-AKA. */
        AFTER_NAK,
        /** The D bit is set also where the peer's identity asked for EAP-AKA. */
        STRICT
    }

    /**
     * Which identities the server asks for and issues.
     *
     * @param request whether to ask for the identity inside the method, rather than trust EAP-Response/Identity
     * @param pseudonyms the methods that issue and accept them
     * @param reauth the methods that offer fast re-authentication
     * @param maxReauths how many fast re-authentications may follow a full one
     */
    public record Identities(boolean request, Set<EapMethod> pseudonyms, Set<EapMethod> reauth, int maxReauths) {}

    public MethodOptions withMethods(List<EapMethod> chosen) {
        return with(chosen, networkName, kdfs, identities);
    }

    public MethodOptions withNetworkName(Octets name) {
        return with(methods, name, kdfs, identities);
    }

    public MethodOptions withKdfs(List<Integer> offered) {
        return with(methods, networkName, offered, identities);
    }

    public MethodOptions withPseudonyms(Set<EapMethod> chosen) {
        return with(new Identities(identities.request, chosen, identities.reauth, identities.maxReauths));
    }

    public MethodOptions withReauth(Set<EapMethod> chosen) {
        return with(new Identities(identities.request, identities.pseudonyms, chosen, identities.maxReauths));
    }

    /** With these, the one identity that the server asks for is the permanent one. */
    public MethodOptions withoutTemporaryIdentities() {
        return with(new Identities(true, Set.of(), Set.of(), identities.maxReauths));
    }

    private MethodOptions with(Identities changed) {
        return with(methods, networkName, kdfs, changed);
    }

    private MethodOptions with(List<EapMethod> chosen, Octets name, List<Integer> offered, Identities changed) {
        return new MethodOptions(
                chosen,
                triplets,
                resultIndication,
                checkcode,
                bidding,
                resync,
                name,
                offered,
                changed,
                maxRounds,
                forwardSecrecy,
                requireEncryption);
    }

    /** The methods to propose. Only EAP-AKA' can give forward secrecy. */
    List<EapMethod> proposals() {
        return forwardSecrecy.isRequired() && methods.contains(EapMethod.AKA_PRIME)
                ? List.of(EapMethod.AKA_PRIME)
                : methods;
    }

    boolean pseudonyms(EapMethod method) {
        return identities.pseudonyms.contains(method);
    }

    boolean reauth(EapMethod method) {
        return identities.reauth.contains(method);
    }

    int maxReauths(EapMethod method) {
        return reauth(method) ? identities.maxReauths : 0;
    }

    /**
     * Whether an EAP-AKA challenge has the D bit, which makes a peer that has EAP-AKA' refuse. If EAP-AKA was the first
     * proposal, such a peer never had the chance to choose EAP-AKA'.
     */
    boolean bidsForAkaPrime(List<EapMethod> proposed) {
        boolean preferred = methods.contains(EapMethod.AKA_PRIME)
                && methods.indexOf(EapMethod.AKA_PRIME) < methods.indexOf(EapMethod.AKA);
        return preferred && (bidding == Bidding.STRICT || (bidding == Bidding.AFTER_NAK && proposed.size() > 1));
    }

    /** The name that keys are bound to, which only EAP-AKA' has. */
    Octets networkName(EapMethod method) {
        return method == EapMethod.AKA_PRIME ? networkName : Octets.EMPTY;
    }
}
