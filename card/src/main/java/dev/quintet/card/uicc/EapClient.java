package dev.quintet.card.uicc;

import dev.quintet.card.apdu.CardIdentity;
import dev.quintet.card.apdu.EapStatus;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerStep;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The state machine of one method inside the card (TS 102 310 section 6.1). */
final class EapClient {
    private static final Octets IDENTITY_REQUEST =
            EapPacket.request(0, EapPacket.IDENTITY, Octets.EMPTY).encode();

    private final EapMethod method;
    private final WlanSubscription subscription;
    private final CardMemory memory;
    private final PeerMemory.Store stored;
    private final Randomness randomness;
    private Nai username;
    private @Nullable EapPeer peer;
    private @Nullable EapPacket lastInput;
    private EapStatus status = EapStatus.NOT_STARTED;
    private Optional<SessionKeys> keys = Optional.empty();
    private Optional<CardIdentity> current = Optional.empty();

    EapClient(EapMethod method, WlanSubscription subscription, CardMemory memory, Randomness randomness)
            throws MalformedException {
        this.method = method;
        this.subscription = subscription;
        this.memory = memory;
        this.stored = StoredIdentities.open(memory, Entry.UICC_EAP);
        this.randomness = randomness;
        this.username = memory.find(Entry.permanentUser(method), StoredIdentities::parseIdentity)
                .orElse(Nai.permanent(method, subscription.settings(method).imsi(), ""));
    }

    EapMethod method() {
        return method;
    }

    EapStatus status() {
        return status;
    }

    Optional<SessionKeys> keys() {
        return keys;
    }

    Optional<CardIdentity> currentIdentity() {
        return current;
    }

    PeerMemory remembered() {
        return stored.load(method);
    }

    Nai username() {
        return username;
    }

    String realm() {
        return subscription.settings(method).realm();
    }

    void setUsername(Nai next) {
        memory.write(Map.of(Entry.permanentUser(method), next.bytes().hex()));
        username = next;
    }

    void setPseudonym(Optional<Nai> next) {
        stored.save(method, new PeerMemory(next, remembered().reauth()));
    }

    void reset() {
        end(EapStatus.NOT_STARTED, Optional.empty());
        current = Optional.empty();
    }

    /** The response packet, or nothing after a Success or a Response/Identity. */
    Octets receive(EapPacket packet) throws Rejected {
        boolean identity = packet.type() == EapPacket.IDENTITY;
        Optional<Nai> reauthId = remembered().reauth().map(PeerMemory.Reauth::identity);
        if (packet.code() == EapPacket.Code.FAILURE) {
            end(EapStatus.HELD, Optional.empty());
            throw new Rejected(Status.EAP_FAILURE);
        }
        if (packet.code() == EapPacket.Code.RESPONSE) {
            Rejected.unless(identity && packet.data().size() <= Nai.MAX_SIZE, Status.EAP_IGNORED);
            // Left to itself the peer picks its re-authentication identity, and with it the context.
            Optional<Nai> chosen = Optional.of(new Nai(packet.data()));
            step(newPeer(chosen.equals(reauthId) ? Optional.empty() : chosen), IDENTITY_REQUEST, reauthId);
            lastInput = packet;
            return Octets.EMPTY;
        }
        boolean begins = identity && !packet.equals(lastInput);
        Octets response = step(peer == null || begins ? newPeer(Optional.empty()) : peer, packet.encode(), reauthId);
        lastInput = packet;
        return response;
    }

    private Octets step(EapPeer running, Octets packet, Optional<Nai> reauthId) throws Rejected {
        PeerStep step = running.receive(packet);
        if (step instanceof PeerStep.Succeeded succeeded) {
            end(EapStatus.AUTHENTICATED, Optional.of(succeeded.keys()));
            return Octets.EMPTY;
        }
        if (!(step instanceof PeerStep.Respond respond)) {
            throw new Rejected(Status.EAP_IGNORED);
        }
        peer = running;
        status = EapStatus.AUTHENTICATING;
        keys = Optional.empty();
        identityIn(respond.packet()).ifPresent(shown -> noteIdentity(shown, reauthId));
        return respond.packet().encode();
    }

    private void noteIdentity(Nai shown, Optional<Nai> reauthId) {
        if (reauthId.equals(Optional.of(shown))) {
            current = Optional.of(new CardIdentity(IdentityKind.REAUTH, shown));
        } else if (!current.map(CardIdentity::nai).equals(Optional.of(shown))) {
            current = Optional.of(new CardIdentity(
                    shown.equals(permanent()) ? IdentityKind.PERMANENT : IdentityKind.PSEUDONYM, shown));
        }
    }

    private static Optional<Nai> identityIn(EapPacket response) {
        return (response.type() == EapPacket.IDENTITY
                        ? Optional.of(response.data())
                        : MethodMessage.parse(response)
                                .toOptional()
                                .flatMap(message -> message.attributes().find(AttributeType.AT_IDENTITY)))
                .filter(bytes -> bytes.size() <= Nai.MAX_SIZE)
                .map(Nai::new);
    }

    private EapPeer newPeer(Optional<Nai> outer) {
        return new EapPeer(
                subscription.settings(method).withIdentities(Optional.of(permanent()), outer),
                subscription.vault(),
                stored,
                randomness);
    }

    private Nai permanent() {
        return username.inRealm(realm());
    }

    private void end(EapStatus outcome, Optional<SessionKeys> derived) {
        peer = null;
        lastInput = null;
        status = outcome;
        keys = derived;
    }
}
