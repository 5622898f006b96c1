package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import java.util.Optional;

/**
 * The cryptography of PROCESS EAP (WLAN-SIM section 5.6). The card sees one packet of a conversation, so it leads a
 * new peer through the rounds that the handler has answered, and then gives it that packet.
 */
final class WlanSimRound {
    private final WlanSubscription subscription;
    private final WlanSimIdentities identities;
    private final PeerMemory.Store scratch = PeerMemory.Store.inProcess();

    WlanSimRound(WlanSubscription subscription, WlanSimIdentities identities) {
        this.subscription = subscription;
        this.identities = identities;
        scratch.save(EapMethod.SIM, identities.memory());
    }

    Octets full(EapPacket challenge, Nai identity, Octets versionList, Octets nonceMt) throws Rejected {
        // NONCE_MT is all that a peer draws in a full authentication.
        EapPeer peer = identified(Optional.of(identity), size -> nonceMt);
        peer.receive(MessageBuilder.request(0, EapMethod.SIM, Subtype.SIM_START)
                .add(AttributeType.AT_VERSION_LIST.of(versionList))
                .build()
                .encode());
        return answer(peer, challenge);
    }

    Octets fast(EapPacket request, Randomness randomness) throws Rejected {
        return answer(identified(Optional.empty(), randomness), request);
    }

    private EapPeer identified(Optional<Nai> identity, Randomness randomness) {
        PeerSettings settings = subscription
                .settings(EapMethod.SIM)
                .withIdentities(Optional.empty(), identity)
                .withResultIndication(false);
        EapPeer peer = new EapPeer(settings, subscription.vault(), scratch, randomness);
        peer.receive(EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode());
        return peer;
    }

    private Octets answer(EapPeer peer, EapPacket request) throws Rejected {
        PeerStep step = peer.receive(request.encode());
        Optional<PeerFailure.Cause> failure = peer.failure().map(PeerFailure::cause);
        Rejected.unless(!failure.equals(Optional.of(PeerFailure.Cause.MAC_MISMATCH)), Status.INVALID_MAC);
        if (failure.isPresent() || !(step instanceof PeerStep.Respond respond)) {
            throw new Rejected(Status.BAD_EAP_PACKET);
        }
        // The card never hears the verdict, and so takes it for granted. A stale counter leads to no keys.
        Octets keys = Octets.zeros(WlanSimCodings.KEYS_SIZE);
        if (peer.receive(EapPacket.success(request.identifier()).encode()) instanceof PeerStep.Succeeded succeeded) {
            identities.learn(scratch.load(EapMethod.SIM));
            keys = Octets.concat(
                    succeeded.keys().msk().reveal(), succeeded.keys().emsk().reveal());
        }
        return Octets.concat(respond.packet().encode(), keys);
    }
}
