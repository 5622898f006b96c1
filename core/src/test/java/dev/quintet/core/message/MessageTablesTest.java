package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.table.Arguments;
import dev.quintet.core.table.Interpreter;
import dev.quintet.core.table.Tables;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class MessageTablesTest {
    @TestFactory
    List<DynamicTest> messages() throws IOException {
        return Tables.in("message", table -> new Directives().addTo(table));
    }

    private static final class Directives {
        private MethodMessage message;
        private MethodKeys keys;

        void addTo(Interpreter table) {
            table.setting("keys", in -> keys = MethodKeys.unpack(in.method(), new Secret(in.bytes())));
            table.action("decode", in -> {
                message = null;
                message = MethodMessage.parse(EapPacket.parse(in.bytes()).orThrow())
                        .orThrow();
                return message.title() + ": " + describe(message.attributes());
            });
            table.action("decrypt", in -> describe(message.decrypt(keys)));
            table.action("check-mac", in -> message.hasValidMac(keys, in.bytes()) ? "valid" : "wrong");
            table.action("re-encode", in -> reEncode(in.bytes()));
            table.action(
                    "encode",
                    in -> in.choice(AttributeType.class).of(in.bytes()).encode());
            table.action("rule", Directives::rule);
        }

        /** Builds the message from its decoded values, so that it is encrypted and signed afresh. */
        private Octets reEncode(Octets macExtra) throws MalformedException {
            EapPacket packet = message.packet();
            MessageBuilder builder =
                    new MessageBuilder(packet.code(), packet.identifier(), message.method(), message.subtype());
            for (Attribute attribute : message.attributes().list()) {
                switch (attribute.type()) {
                    case AT_IV -> builder.encrypt(keys, size -> attribute.payload(), hidden());
                    case AT_ENCR_DATA, AT_MAC -> {}
                    default -> builder.add(attribute);
                }
            }
            return (message.attributes().has(AttributeType.AT_MAC) ? builder.sign(keys, macExtra) : builder.build())
                    .encode();
        }

        private List<Attribute> hidden() throws MalformedException {
            return message.decrypt(keys).list().stream()
                    .filter(attribute -> attribute.type() != AttributeType.AT_PADDING)
                    .toList();
        }

        private static String rule(Arguments in) throws MalformedException {
            EapMethod method = in.method();
            boolean request = in.choice(EapPacket.Code.class) == EapPacket.Code.REQUEST;
            Subtype subtype = in.choice(Subtype.class);
            MessageRule rule =
                    request ? MessageRule.ofRequest(method, subtype) : MessageRule.ofResponse(method, subtype);
            return describe(rule)
                    + (rule.allows(AttributeType.AT_ENCR_DATA)
                            ? "; encrypted: " + describe(MessageRule.ofEncrypted(request, subtype))
                            : "");
        }

        private static String describe(MessageRule rule) {
            EnumSet<AttributeType> optional = rule.allowed().clone();
            rule.required().forEach(optional::remove);
            return "must " + sorted(rule.required()) + " may " + sorted(optional);
        }

        private static List<String> sorted(Collection<AttributeType> types) {
            return types.stream().map(AttributeType::name).sorted().toList();
        }

        private static String describe(Attributes attributes) {
            return attributes.list().isEmpty()
                    ? "nothing"
                    : attributes.list().stream().map(Directives::describe).collect(Collectors.joining(" "));
        }

        /** With the values that {@link Attribute#toString} keeps from people. */
        private static String describe(Attribute attribute) {
            if (attribute.type() == AttributeType.AT_ENCR_DATA || attribute.type() == AttributeType.AT_PADDING) {
                return attribute + "(" + attribute.payload().size() + ")";
            }
            boolean complete =
                    attribute.payload().isEmpty() || attribute.toString().contains("=");
            return complete ? attribute.toString() : attribute + "=" + attribute.payload();
        }
    }
}
