package dev.quintet.server.policy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.message.Notification;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.session.NasInfo;
import dev.quintet.service.support.Require;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A checked rule of the policy.
 *
 * @param methods empty for all that the server runs
 */
record Rule(
        String name,
        PolicySettings.RuleSettings given,
        Optional<Notification> denial,
        List<EapMethod> methods,
        List<RadiusAttribute> reply) {
    private static final int MAX_REPLY_SIZE = 2048;
    private static final int MAX_VLAN = 4094;

    static List<Rule> allOf(List<PolicySettings.RuleSettings> rules, AttributeDictionary dictionary) {
        return IntStream.range(0, rules.size())
                .mapToObj(index -> of("policy.rules[" + index + "]", rules.get(index), dictionary))
                .toList();
    }

    private static Rule of(String key, PolicySettings.RuleSettings given, AttributeDictionary dictionary) {
        Require.that(
                given.name().matches("\\p{Print}{0,63}"), key + ".name", "must be up to 63 printable ASCII characters");

        Require.that(given.imsiPrefix().matches("([0-9]{3,15})?"), key + ".imsi-prefix", "must be 3 to 15 digits");
        Require.that(
                given.realm().matches("((\\*\\.)?[^*@\\s]+)?"), key + ".realm", "must be a realm, or *. and its end");
        Require.that(given.action().matches("allow|deny"), key + ".action", "must be allow or deny");
        Require.that(
                Octets.utf8(given.networkName()).size() <= 255, key + ".network-name", "must have at most 255 bytes");
        boolean denies = given.action().equals("deny");
        Notification notification =
                given.notification() == null ? Notification.NOT_SUBSCRIBED : new Notification(given.notification());
        Require.that(denies || given.notification() == null, key + ".notification", "needs action: deny");
        Require.that(
                Set.of(
                                Notification.NOT_SUBSCRIBED,
                                Notification.TEMPORARILY_DENIED,
                                Notification.FAILURE_AFTER_AUTHENTICATION)
                        .contains(notification),
                key + ".notification",
                "must be 1031 (not subscribed), 1026 (temporarily denied) or 0 (general failure)");
        List<RadiusAttribute> reply = reply(key, given, dictionary);
        Require.that(!denies || reply.isEmpty(), key + ".action", "is deny, and a reject carries no vlan or reply");
        return new Rule(
                given.name().isEmpty() ? "quintet." + key : given.name(),
                given,
                denies ? Optional.of(notification) : Optional.empty(),
                given.methods().stream()
                        .map(id -> Require.valid(key + ".methods", EapMethod.parse(id)))
                        .distinct()
                        .toList(),
                reply);
    }

    private static List<RadiusAttribute> reply(
            String key, PolicySettings.RuleSettings given, AttributeDictionary dictionary) {
        List<RadiusAttribute> reply = new ArrayList<>(Require.valid(key + ".reply", dictionary.parse(given.reply())));
        if (given.vlan() != null) {
            Require.range(key + ".vlan", given.vlan(), 1, MAX_VLAN);
            // RFC 3580 section 3.31. A user's dictionary may give these names other meanings.
            List<String> lines = List.of(
                    "Tunnel-Type = VLAN", "Tunnel-Medium-Type = IEEE-802", "Tunnel-Private-Group-Id = " + given.vlan());
            reply.addAll(
                    Require.valid(key + ".vlan", AttributeDictionary.builtIn().parse(lines)));
        }
        Require.that(
                reply.stream().mapToInt(RadiusAttribute::size).sum() <= MAX_REPLY_SIZE,
                key + ".reply",
                "must have at most " + MAX_REPLY_SIZE + " bytes in all");
        return List.copyOf(reply);
    }

    boolean matches(NasInfo nas, String realm, Optional<Imsi> imsi) {
        return matchesApartFromSsid(nas, realm, imsi)
                && (given.ssid().isEmpty()
                        || nas.ssid()
                                .filter(found -> found.name().equals(ssid()))
                                .isPresent());
    }

    /** Whether it might have denied this request, had the request named this rule's SSID. */
    boolean needsSsidToDeny(NasInfo nas, String realm, Optional<Imsi> imsi) {
        return denial.isPresent() && !given.ssid().isEmpty() && matchesApartFromSsid(nas, realm, imsi);
    }

    Octets ssid() {
        return Octets.utf8(given.ssid());
    }

    private boolean matchesApartFromSsid(NasInfo nas, String realm, Optional<Imsi> imsi) {
        return (given.client().isEmpty() || given.client().equals(nas.client()))
                && (given.imsiPrefix().isEmpty()
                        || imsi.filter(known -> known.digits().startsWith(given.imsiPrefix()))
                                .isPresent())
                && (given.realm().isEmpty() || matchesRealm(realm));
    }

    MethodOptions apply(MethodOptions normal) {
        MethodOptions chosen = methods.isEmpty() ? normal : normal.withMethods(methods);
        if (given.pseudonyms() != null) {
            chosen = chosen.withPseudonyms(allMethodsIf(given.pseudonyms()));
        }
        if (given.reauth() != null) {
            chosen = chosen.withReauth(allMethodsIf(given.reauth()));
        }
        return given.networkName().isEmpty() ? chosen : chosen.withNetworkName(Octets.utf8(given.networkName()));
    }

    private static Set<EapMethod> allMethodsIf(boolean enabled) {
        return enabled ? Set.of(EapMethod.values()) : Set.of();
    }

    /** Behind an anonymous identity the method is under way before a rule on the IMSI can choose it. */
    Optional<Failure> refusal(EapMethod used) {
        if (denial.isPresent()) {
            return Optional.of(Cause.POLICY_DENIED
                    .because("The rule " + name + " denies access.")
                    .notifying(denial.get()));
        }
        return methods.isEmpty() || methods.contains(used)
                ? Optional.empty()
                : Optional.of(Cause.POLICY_DENIED
                        .because("The rule " + name + " does not allow " + used.title() + ".")
                        .notifying(Notification.NOT_SUBSCRIBED));
    }

    private boolean matchesRealm(String realm) {
        String wanted = given.realm().toLowerCase(Locale.ROOT);
        String actual = realm.toLowerCase(Locale.ROOT);
        return wanted.startsWith("*") ? actual.endsWith(wanted.substring(1)) : actual.equals(wanted);
    }
}
