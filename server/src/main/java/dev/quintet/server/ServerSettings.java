package dev.quintet.server;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.server.accounting.AccountingSettings;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.history.HistorySettings;
import dev.quintet.server.policy.PolicySettings;
import dev.quintet.server.privacy.PrivacySettings;
import dev.quintet.server.proxy.HlrApiSettings;
import dev.quintet.server.radsec.RadSecSettings;
import dev.quintet.server.vectors.VectorSettings;
import dev.quintet.service.startup.Require;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** The {@code quintet.*} settings of the server. */
public record ServerSettings(
        @DefaultValue RadiusSettings radius,
        @DefaultValue RadSecSettings radsec,
        @DefaultValue AccountingSettings accounting,
        @DefaultValue PolicySettings policy,
        @DefaultValue Eap eap,
        @DefaultValue PrivacySettings privacy,
        @DefaultValue Pseudonyms pseudonyms,
        @DefaultValue Reauth reauth,
        @DefaultValue Conversations conversations,
        @DefaultValue HistorySettings history,
        @DefaultValue VectorSettings vectors,
        @DefaultValue HlrApiSettings hlr) {
    private static final Duration LONGEST_LIFETIME = Duration.ofDays(3650);

    public record Eap(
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

        public Eap {
            Require.that(!parseMethods("eap.methods", methods).isEmpty(), "eap.methods", "must name a method");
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
                            || parseMethods("eap.methods", methods).contains(EapMethod.AKA_PRIME),
                    "eap.forward-secrecy",
                    "can be required only with aka-prime among quintet.eap.methods");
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

        private MethodOptions.Bidding biddingPolicy() {
            if (!bidding) {
                return MethodOptions.Bidding.OFF;
            }
            return strictBidding ? MethodOptions.Bidding.STRICT : MethodOptions.Bidding.AFTER_NAK;
        }
    }

    public record Pseudonyms(
            @DefaultValue("true") boolean enabled,

            @DefaultValue({"aka-prime", "aka", "sim"}) List<String> methods,

            @DefaultValue("30d") @DurationUnit(ChronoUnit.SECONDS)
            Duration lifetime) {
        public Pseudonyms {
            parseMethods("pseudonyms.methods", methods);
            Require.range("pseudonyms.lifetime", lifetime, Duration.ofSeconds(1), LONGEST_LIFETIME);
        }
    }

    public record Reauth(
            @DefaultValue("true") boolean enabled,

            @DefaultValue({"aka-prime", "aka", "sim"}) List<String> methods,

            @DefaultValue("12h") @DurationUnit(ChronoUnit.SECONDS)
            Duration lifetime,

            @DefaultValue("1000") int maxCount) {
        public Reauth {
            parseMethods("reauth.methods", methods);
            Require.range("reauth.lifetime", lifetime, Duration.ofSeconds(1), LONGEST_LIFETIME);
            Require.range("reauth.max-count", maxCount, 1, 0xffff);
        }
    }

    public record Conversations(
            @DefaultValue("memory") String store,
            @DefaultValue("20000") int max,
            @DefaultValue("20") int maxRounds,

            @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
            Duration timeout) {
        public Conversations {
            Require.that(store.matches("memory|postgres"), "conversations.store", "must be memory or postgres");
            Require.range("conversations.max", max, 1, 10_000_000);
            Require.range("conversations.max-rounds", maxRounds, 2, 100);
            Require.range("conversations.timeout", timeout, Duration.ofSeconds(1), Duration.ofMinutes(10));
        }
    }

    MethodOptions methodOptions() {
        return new MethodOptions(
                parseMethods("eap.methods", eap.methods()),
                eap.triplets(),
                eap.resultIndication(),
                eap.checkcode(),
                eap.biddingPolicy(),
                eap.resync(),
                Octets.utf8(eap.networkName()),
                eap.kdfs(),
                new MethodOptions.Identities(
                        eap.requestIdentity(),
                        pseudonyms.enabled()
                                ? Set.copyOf(parseMethods("pseudonyms.methods", pseudonyms.methods()))
                                : Set.of(),
                        reauth.enabled() ? Set.copyOf(parseMethods("reauth.methods", reauth.methods())) : Set.of(),
                        reauth.maxCount()),
                conversations.maxRounds(),
                eap.forwardSecrecyPolicy(),
                privacy.requireEncryption());
    }

    private static List<EapMethod> parseMethods(String key, List<String> ids) {
        return ids.stream()
                .map(id -> Require.valid(key, EapMethod.parse(id)))
                .distinct()
                .toList();
    }
}
