package dev.quintet.server.policy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.dialogue.AccessPolicy;
import dev.quintet.server.outcome.Call;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.outcome.Ssid;
import dev.quintet.server.radius.AcceptAttributes;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules in force. */
public final class Policy implements AccessPolicy, AcceptAttributes, Ssid.Known {
    private final List<Rule> rules;
    private final Set<Octets> ssids;
    private final MissingSsids missingSsids = new MissingSsids();

    public Policy(ServerSettings settings) {
        rules = Rule.allOf(settings.policy().rules());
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
    public MethodOptions options(MethodOptions normal, Call call, String realm, Optional<Imsi> imsi) {
        return find(call, realm, imsi).map(rule -> rule.apply(normal)).orElse(normal);
    }

    @Override
    public Optional<Failure> refusal(Call call, Conversation conversation) {
        Optional<Failure> refusal = find(call, conversation.realm(), conversation.imsi())
                .flatMap(rule -> rule.refusal(conversation.method().orElseThrow()));
        if (refusal.isEmpty()) {
            reportMissingSsid(call, conversation.realm(), conversation.imsi());
        }
        return refusal;
    }

    @Override
    public List<RadiusAttribute> of(Dialogue dialogue, RadiusPacket lastRequest) {
        return find(
                        dialogue.call(),
                        dialogue.conversation().realm(),
                        dialogue.conversation().imsi())
                .map(Rule::reply)
                .orElse(List.of());
    }

    /** For a request that has been allowed. */
    void reportMissingSsid(Call call, String realm, Optional<Imsi> imsi) {
        if (ssids.isEmpty() || surelyNamesSsid(call)) {
            return;
        }
        rules.stream()
                .takeWhile(rule -> !rule.matches(call, realm, imsi))
                .filter(rule -> rule.needsSsidToDeny(call, realm, imsi))
                .findFirst()
                .ifPresent(rule -> missingSsids.report(rule, call));
    }

    private boolean surelyNamesSsid(Call call) {
        return call.ssid()
                .filter(ssid -> isKnown(ssid.name()) || !ssid.isAllOf(call.calledStation()))
                .isPresent();
    }

    private Optional<Rule> find(Call call, String realm, Optional<Imsi> imsi) {
        for (Rule rule : rules) {
            if (rule.matches(call, realm, imsi)) {
                return Optional.of(rule);
            }
        }
        return Optional.empty();
    }
}
