package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.message.MethodMessage;
import java.util.List;
import java.util.Optional;

/** The EAP parsers and the peer, under forged requests. */
final class EapTarget implements Target {
    @Override
    public List<Octets> seeds() {
        return Wiretap.seeds(Wiretap.Direction.TO_PEER);
    }

    @Override
    public void check(Octets input) {
        Wiretap.check(Wiretap.Direction.TO_PEER, input);
    }

    static void checkPacket(Octets bytes, Optional<MethodKeys> keys) {
        Dissection dissection = Dissection.of(bytes, keys);
        requirePrintable(dissection.fields());
        Target.require(dissection.masked().size() <= bytes.size(), "masking adds nothing");
        EapPacket.parse(bytes)
                .toOptional()
                .filter(packet -> packet.type() != EapPacket.NO_TYPE)
                .ifPresent(packet -> {
                    Target.require(bytes.startsWith(packet.encode()), "a packet encodes to the bytes that came");
                    MethodMessage.parse(packet)
                            .toOptional()
                            .ifPresent(message -> message.attributes()
                                    .list()
                                    .forEach(attribute -> requirePrintable(attribute.toString())));
                });
    }

    static void requirePrintable(List<Dissection.Field> fields) {
        for (Dissection.Field field : fields) {
            requirePrintable(field.name() + field.value());
            requirePrintable(field.fields());
        }
    }

    static void requirePrintable(String text) {
        Target.require(text.chars().allMatch(c -> c >= ' ' && c <= '~'), "what people see is printable ASCII");
    }
}
