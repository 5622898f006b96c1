package dev.quintet.server.policy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules in force. */
public final class Policy implements AccessPolicy, Ssid.Known {
    private final List<Rule> rules;
    private final Set<Octets> ssids;
    private final MissingSsids missingSsids = new MissingSsids();

    public Policy(PolicySettings settings, AttributeDictionary dictionary) {
        rules = Rule.allOf(settings.rules(), dictionary);
        ssids = rules.stream().map(Rule::ssid).filter(ssid -> !ssid.isEmpty()).collect(Collectors.toSet());
    }

    /** What this server has found wrong with the rules since it started. */
    public List<String> warnings() {
        return missingSsids.warnings();
    }

    @Override
    public boolean isKnown(Octets ssid) {
        return ssids.contains(ssid);
    }

    @Override
    public boolean isOpen() {
        return rules.isEmpty();
    }

    @Override
    public MethodOptions options(MethodOptions normal, NasInfo nas, String realm, Optional<Imsi> imsi) {
        return find(nas, realm, imsi).map(rule -> rule.apply(normal)).orElse(normal);
    }

    @Override
    public Optional<Failure> refusal(NasInfo nas, EapState state) {
        Optional<Failure> refusal = find(nas, state.realm(), state.imsi())
                .flatMap(rule -> rule.refusal(state.method().orElseThrow()));
        if (refusal.isEmpty()) {
            reportMissingSsid(nas, state.realm(), state.imsi());
        }
        return refusal;
    }

    /** What the matching rule adds to an Access-Accept. */
    public List<RadiusAttribute> reply(EapSession session) {
        return find(session.nas(), session.state().realm(), session.state().imsi())
                .map(Rule::reply)
                .orElse(List.of());
    }

    /** For a request that has been allowed. */
    void reportMissingSsid(NasInfo nas, String realm, Optional<Imsi> imsi) {
        if (ssids.isEmpty() || surelyNamesSsid(nas)) {
            return;
        }
        rules.stream()
                .takeWhile(rule -> !rule.matches(nas, realm, imsi))
                .filter(rule -> rule.needsSsidToDeny(nas, realm, imsi))
                .findFirst()
                .ifPresent(rule -> missingSsids.report(rule, nas));
    }

    private boolean surelyNamesSsid(NasInfo nas) {
        return nas.ssid()
                .filter(ssid -> isKnown(ssid.name()) || !ssid.isAllOf(nas.calledStation()))
                .isPresent();
    }

    private Optional<Rule> find(NasInfo nas, String realm, Optional<Imsi> imsi) {
        for (Rule rule : rules) {
            if (rule.matches(nas, realm, imsi)) {
                return Optional.of(rule);
            }
        }
        return Optional.empty();
    }
}
