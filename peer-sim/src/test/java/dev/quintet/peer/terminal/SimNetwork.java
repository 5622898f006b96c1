package dev.quintet.peer.terminal;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import dev.quintet.peer.nas.Supplicant;
import java.util.List;
import java.util.Optional;

/** The server's side of EAP-SIM, a packet at a time. Its challenge is too long for one APDU. */
final class SimNetwork {
    private static final List<Triplet> TRIPLETS =
            List.of(Cards.KEYS.triplet(Cards.RAND), Cards.KEYS.triplet(new Rand(Octets.zeros(Rand.SIZE))));
    private static final Octets VERSIONS = Octets.of(0, 1);

    private final Supplicant peer;
    private int identifier;
    private Nai identity = Nai.of("");
    private Octets nonce = Octets.zeros(16);

    SimNetwork(Supplicant peer) {
        this.peer = peer;
    }

    PeerStep authenticate() {
        identify();
        start(List.of());
        challenge();
        return send(EapPacket.success(identifier));
    }

    Nai identify() {
        if (send(EapPacket.request(++identifier, EapPacket.IDENTITY, Octets.EMPTY))
                instanceof PeerStep.Respond respond) {
            identity = new Nai(respond.packet().data());
        }
        return identity;
    }

    Optional<Subtype> start(List<IdentityRequest> asked) {
        MessageBuilder start = request(Subtype.SIM_START).add(AttributeType.AT_VERSION_LIST.of(VERSIONS));
        asked.forEach(request -> start.add(request.attribute()));
        return ask(start.build());
    }

    Optional<Subtype> challenge() {
        return ask(request(Subtype.SIM_CHALLENGE)
                .add(AttributeType.AT_RAND.of(Octets.concat(
                        TRIPLETS.stream().map(triplet -> triplet.rand().bytes()).toList())))
                .encrypt(
                        keys().method(),
                        Randomness.secure(),
                        List.of(
                                AttributeType.AT_NEXT_PSEUDONYM.of(Octets.utf8("3".repeat(100))),
                                AttributeType.AT_NEXT_REAUTH_ID.of(Octets.utf8("5".repeat(100)))))
                .sign(keys().method(), nonce));
    }

    Optional<Subtype> reauthenticate(MethodKeys keys, int counter) {
        return ask(request(Subtype.REAUTHENTICATION)
                .encrypt(
                        keys,
                        Randomness.secure(),
                        List.of(AttributeType.AT_COUNTER.of(counter), AttributeType.AT_NONCE_S.of(Octets.zeros(16))))
                .sign(keys, Octets.EMPTY));
    }

    KeySchedule.Keys keys() {
        return KeySchedule.sim(identity, TRIPLETS, nonce, VERSIONS, 1);
    }

    MessageBuilder request(Subtype subtype) {
        return MessageBuilder.request(++identifier, EapMethod.SIM, subtype);
    }

    Optional<Subtype> ask(EapPacket request) {
        Optional<MethodMessage> response = send(request) instanceof PeerStep.Respond respond
                ? MethodMessage.parse(respond.packet()).toOptional()
                : Optional.empty();
        response.map(MethodMessage::attributes).ifPresent(attributes -> {
            nonce = attributes.find(AttributeType.AT_NONCE_MT).orElse(nonce);
            identity = attributes.find(AttributeType.AT_IDENTITY).map(Nai::new).orElse(identity);
        });
        return response.map(MethodMessage::subtype);
    }

    PeerStep send(EapPacket packet) {
        return peer.receive(packet.encode());
    }
}
