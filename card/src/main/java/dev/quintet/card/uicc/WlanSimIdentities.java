package dev.quintet.card.uicc;

import dev.quintet.card.apdu.CardIdentity;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.storage.StoredIdentities;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** GET PREFERRED IDENTITY and SELECT IDENTITY (WLAN-SIM sections 5.3 and 5.4). */
final class WlanSimIdentities {
    private final WlanSubscription subscription;
    private final PeerMemory.Store stored;
    private @Nullable CardIdentity preferred;
    private @Nullable CardIdentity selected;

    /** The context of a re-authentication identity that has been selected, and so has left the card's memory. */
    private Optional<PeerMemory.Reauth> shown = Optional.empty();

    WlanSimIdentities(WlanSubscription subscription, CardMemory memory) throws MalformedException {
        this.subscription = subscription;
        this.stored = StoredIdentities.open(memory, Entry.WLAN_SIM);
    }

    void reset() {
        preferred = null;
        selected = null;
        shown = Optional.empty();
    }

    /** The identity that {@code p2} asks for. Nothing changes before {@link #handOut}, so a wrong Le costs nothing. */
    CardIdentity choose(int p2) throws Rejected {
        return switch (p2) {
            case WlanSimCodings.GET_PREFERRED -> any(load().reauth());
            case WlanSimCodings.SELECT_PREFERRED -> required(preferred);
            case WlanSimCodings.SELECT_ANY -> any(context());
            case WlanSimCodings.SELECT_FULL_AUTH -> forFullAuthentication();
            case WlanSimCodings.SELECT_PERMANENT -> {
                Rejected.unless(!settings().conservative() || load().pseudonym().isEmpty(), Status.IMSI_WITHHELD);
                yield permanent();
            }
            default -> throw new Rejected(Status.WRONG_PARAMETERS);
        };
    }

    void handOut(int p2, CardIdentity identity) {
        if (p2 == WlanSimCodings.GET_PREFERRED) {
            reset();
            preferred = identity;
            return;
        }
        if (identity.kind() == IdentityKind.REAUTH) {
            // It serves one conversation (RFC 4186 section 4.2.1.8).
            shown = context();
            stored.forgetReauth(EapMethod.SIM);
        }
        selected = identity;
    }

    CardIdentity selected() throws Rejected {
        return required(selected);
    }

    CardIdentity permanent() {
        return new CardIdentity(IdentityKind.PERMANENT, settings().permanent(EapMethod.SIM));
    }

    /** What a peer needs to go on from the selected identity. */
    PeerMemory memory() {
        return new PeerMemory(load().pseudonym(), context());
    }

    void learn(PeerMemory learned) {
        stored.save(EapMethod.SIM, learned);
        reset();
    }

    private Optional<PeerMemory.Reauth> context() {
        return shown.or(() -> load().reauth());
    }

    private CardIdentity any(Optional<PeerMemory.Reauth> reauth) {
        return reauth.map(context -> new CardIdentity(IdentityKind.REAUTH, context.identity()))
                .orElseGet(this::forFullAuthentication);
    }

    private CardIdentity forFullAuthentication() {
        return load().pseudonym()
                .map(name -> name.inRealm(settings().realm()))
                .filter(nai -> nai.bytes().size() <= Nai.MAX_SIZE)
                .map(nai -> new CardIdentity(IdentityKind.PSEUDONYM, nai))
                .orElseGet(this::permanent);
    }

    private PeerMemory load() {
        return stored.load(EapMethod.SIM);
    }

    private PeerSettings settings() {
        return subscription.settings(EapMethod.SIM);
    }

    private static CardIdentity required(@Nullable CardIdentity identity) throws Rejected {
        if (identity == null) {
            throw new Rejected(Status.NO_IDENTITY);
        }
        return identity;
    }
}
