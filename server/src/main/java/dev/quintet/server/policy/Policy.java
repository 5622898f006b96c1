package dev.quintet.server.policy;

import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.ServerSettings;
import dev.quintet.server.conversation.Conversation;
import dev.quintet.server.conversation.Failure;
import dev.quintet.server.conversation.MethodOptions;
import dev.quintet.server.dialogue.AccessPolicy;
import dev.quintet.server.outcome.Call;
import dev.quintet.server.outcome.Dialogue;
import dev.quintet.server.radius.AcceptAttributes;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;

/** The rules in force. */
public final class Policy implements AccessPolicy, AcceptAttributes {
    private final List<Rule> rules;

    public Policy(ServerSettings settings) {
        rules = Rule.allOf(settings.policy().rules());
    }

    @Override
    public boolean isOpen() {
        return rules.isEmpty();
    }

    @Override
    public MethodOptions options(MethodOptions normal, Call call, Nai identity, Optional<Imsi> imsi) {
        return find(call, identity, imsi).map(rule -> rule.apply(normal)).orElse(normal);
    }

    @Override
    public Optional<Failure> refusal(Call call, Conversation conversation) {
        return find(call, conversation.identity(), conversation.imsi())
                .flatMap(rule -> rule.refusal(conversation.method().orElseThrow()));
    }

    @Override
    public List<RadiusAttribute> of(Dialogue dialogue, RadiusPacket lastRequest) {
        return find(
                        dialogue.call(),
                        dialogue.conversation().identity(),
                        dialogue.conversation().imsi())
                .map(Rule::reply)
                .orElse(List.of());
    }

    private Optional<Rule> find(Call call, Nai identity, Optional<Imsi> imsi) {
        for (Rule rule : rules) {
            if (rule.matches(call, identity, imsi)) {
                return Optional.of(rule);
            }
        }
        return Optional.empty();
    }
}
