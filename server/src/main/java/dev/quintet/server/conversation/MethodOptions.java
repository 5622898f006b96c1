package dev.quintet.server.conversation;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.ForwardSecrecy;
import java.util.List;

/**
 * How the server runs the methods.
 *
 * @param methods best first
 * @param kdfs what EAP-AKA' offers; any before 1 only serve to make a peer negotiate
 * @param maxReauths how many fast re-authentications may follow a full one; 0 turns them off
 * @param requireEncryption whether an IMSI in the clear is refused
 */
public record MethodOptions(
        List<EapMethod> methods,
        boolean requestIdentity,
        int triplets,
        boolean resultIndication,
        boolean checkcode,
        boolean bidding,
        boolean resync,
        Octets networkName,
        List<Integer> kdfs,
        boolean pseudonyms,
        int maxReauths,
        int maxRounds,
        ForwardSecrecy forwardSecrecy,
        boolean requireEncryption) {

    public MethodOptions withMethods(List<EapMethod> chosen) {
        return with(chosen, networkName, kdfs, requestIdentity, pseudonyms, maxReauths);
    }

    public MethodOptions withNetworkName(Octets name) {
        return with(methods, name, kdfs, requestIdentity, pseudonyms, maxReauths);
    }

    public MethodOptions withKdfs(List<Integer> offered) {
        return with(methods, networkName, offered, requestIdentity, pseudonyms, maxReauths);
    }

    /** With these, the one identity that the server asks for is the permanent one. */
    public MethodOptions withoutTemporaryIdentities() {
        return with(methods, networkName, kdfs, true, false, 0);
    }

    private MethodOptions with(
            List<EapMethod> chosen,
            Octets name,
            List<Integer> offered,
            boolean ask,
            boolean issuePseudonyms,
            int reauths) {
        return new MethodOptions(
                chosen,
                ask,
                triplets,
                resultIndication,
                checkcode,
                bidding,
                resync,
                name,
                offered,
                issuePseudonyms,
                reauths,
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

    boolean reauth() {
        return maxReauths > 0;
    }

    /** RFC 9048 section 4: the D bit says that EAP-AKA' is supported and preferred. */
    boolean prefersAkaPrime() {
        return methods.contains(EapMethod.AKA_PRIME)
                && methods.indexOf(EapMethod.AKA_PRIME) < methods.indexOf(EapMethod.AKA);
    }

    /** The name that keys are bound to, which only EAP-AKA' has. */
    Octets networkName(EapMethod method) {
        return method == EapMethod.AKA_PRIME ? networkName : Octets.EMPTY;
    }
}
