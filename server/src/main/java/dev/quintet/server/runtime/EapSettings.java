package dev.quintet.server.runtime;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.service.support.Require;
import java.util.List;
import java.util.Set;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** {@code quintet.eap.*}. */
public record EapSettings(
        @DefaultValue({"aka-prime", "aka", "sim"}) List<String> methods,
        @DefaultValue("true") boolean requestIdentity,
        @DefaultValue("3") int triplets,
        @DefaultValue("true") boolean resultIndication,
        @DefaultValue("true") boolean checkcode,
        @DefaultValue("true") boolean bidding,
        @DefaultValue("false") boolean strictBidding,
        @DefaultValue("true") boolean resync,
        @DefaultValue("WLAN") String networkName,
        @DefaultValue("1") List<Integer> kdfs,
        @DefaultValue("off") String forwardSecrecy,
        @DefaultValue({"x25519", "p256"}) List<String> forwardSecrecyGroups) {
    private static final int MAX_NETWORK_NAME_SIZE = 255;
    private static final int MAX_KDFS = 8;

    public EapSettings {
        Require.that(!MethodNames.parse("eap.methods", methods).isEmpty(), "eap.methods", "must name a method");
        Require.that(bidding || !strictBidding, "eap.strict-bidding", "needs quintet.eap.bidding");
        Require.range("eap.triplets", triplets, MethodConstants.MIN_TRIPLETS, MethodConstants.MAX_TRIPLETS);
        Require.that(
                !networkName.isEmpty() && Octets.utf8(networkName).size() <= MAX_NETWORK_NAME_SIZE,
                "eap.network-name",
                "must have 1 to " + MAX_NETWORK_NAME_SIZE + " bytes");
        Require.that(
                kdfs.contains(MethodConstants.KDF)
                        && kdfs.size() <= MAX_KDFS
                        && Set.copyOf(kdfs).size() == kdfs.size(),
                "eap.kdfs",
                "must list up to " + MAX_KDFS + " different numbers, with 1 among them");
        kdfs.forEach(kdf -> Require.range("eap.kdfs", kdf, 1, 0xffff));
        Require.that(
                !parse(forwardSecrecy, forwardSecrecyGroups).isRequired()
                        || MethodNames.parse("eap.methods", methods).contains(EapMethod.AKA_PRIME),
                "eap.forward-secrecy",
                "can be required only with aka-prime among quintet.eap.methods");
    }

    public List<EapMethod> allowedMethods() {
        return MethodNames.parse("eap.methods", methods);
    }

    public ForwardSecrecy forwardSecrecyPolicy() {
        return parse(forwardSecrecy, forwardSecrecyGroups);
    }

    private static ForwardSecrecy parse(String mode, List<String> groups) {
        String key = "eap.forward-secrecy-groups";
        Require.that(!groups.isEmpty(), key, "must name a group");
        return new ForwardSecrecy(
                Require.valid("eap.forward-secrecy", ForwardSecrecy.Mode.parse(mode)),
                groups.stream()
                        .map(id -> Require.valid(key, EcdheGroup.parse(id)))
                        .toList());
    }

    public MethodOptions.Bidding biddingPolicy() {
        if (!bidding) {
            return MethodOptions.Bidding.OFF;
        }
        return strictBidding ? MethodOptions.Bidding.STRICT : MethodOptions.Bidding.AFTER_NAK;
    }
}
