package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Dissection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A RADIUS packet and its EAP for people. Keys, passwords, RES, and the signatures from which the shared secret could be
 * guessed are masked.
 *
 * @param masked the packet with zeros in their place
 */
public record RadiusDissection(String title, List<Dissection.Field> eap, List<Dissection.Field> radius, Octets masked) {
    public static RadiusDissection of(RadiusPacket packet, Optional<MethodKeys> keys) {
        return of(packet, keys, AttributeDictionary.builtIn());
    }

    public static RadiusDissection of(RadiusPacket packet, Optional<MethodKeys> keys, AttributeDictionary dictionary) {
        Optional<Dissection> eap = packet.eapMessage().map(bytes -> Dissection.of(bytes, keys));
        Octets maskedEap = eap.map(Dissection::masked)
                .orElse(Octets.EMPTY)
                .padTo(packet.eapMessage().orElse(Octets.EMPTY).size(), 0);
        List<Dissection.Field> fields =
                new ArrayList<>(List.of(new Dissection.Field("Identifier", Integer.toString(packet.identifier()))));
        List<RadiusAttribute> masked = new ArrayList<>();
        int eapOffset = 0;
        for (RadiusAttribute attribute : packet.attributes()) {
            int size = attribute.value().size();
            if (attribute.type() == RadiusAttribute.EAP_MESSAGE) {
                masked.add(new RadiusAttribute(attribute.type(), maskedEap.slice(eapOffset, eapOffset + size)));
                fields.add(new Dissection.Field("EAP-Message", size + " bytes"));
                eapOffset += size;
            } else {
                Octets value = attribute.value();
                for (AttributeDecoder.Part part : dictionary.decode(attribute)) {
                    fields.add(part.field());
                    if (part.secrecy() != AttributeDecoder.Secrecy.NONE) {
                        value = value.overwrite(part.offset(), Octets.zeros(part.size()));
                    }
                }
                masked.add(new RadiusAttribute(attribute.type(), value));
            }
        }
        boolean isRequest = packet.code() == RadiusPacket.ACCESS_REQUEST;
        return new RadiusDissection(
                packet.title() + eap.map(inner -> ", " + inner.title()).orElse(""),
                eap.map(Dissection::fields).orElse(List.of()),
                fields,
                new RadiusPacket(
                                packet.code(),
                                packet.identifier(),
                                isRequest ? packet.authenticator() : Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE),
                                masked)
                        .encode());
    }
}
