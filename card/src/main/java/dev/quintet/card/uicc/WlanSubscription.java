package dev.quintet.card.uicc;

import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.apdu.ImsiPolicy;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.SimCard;
import java.util.List;
import java.util.Map;

/** What the two WLAN applications share: a key, an IMSI, and the home network's policy on showing it. */
final class WlanSubscription {
    private final CardMemory memory;
    private final KeyVault vault;
    private final Imsi imsi;
    private final String realm;
    private ImsiPolicy policy;

    WlanSubscription(CardMemory memory, KeyVault vault) throws MalformedException {
        this.memory = memory;
        this.vault = vault;
        this.imsi = memory.read(Entry.IMSI, Imsi::parse);
        this.realm = imsi.realm(memory.readNumber(Entry.MNC_LENGTH, 2, 3));
        this.policy = memory.read(Entry.IMSI_POLICY, ImsiPolicy::parse);
    }

    List<EapMethod> methods() {
        return vault.runsAka() ? List.of(EapMethod.values()) : List.of(EapMethod.SIM);
    }

    SimCard vault() {
        return vault;
    }

    PeerSettings settings(EapMethod method) {
        return PeerSettings.of(List.of(method), imsi, realm).withConservativePolicy(policy == ImsiPolicy.CONSERVATIVE);
    }

    Node policyFile() {
        return Node.Elementary.live(EapCodings.EF_POLICY, Node.Access.ADM, () -> policy.encode(), content -> {
            ImsiPolicy next = ImsiPolicy.decode(content).orElseThrow(() -> new Rejected(Status.WRONG_DATA));
            memory.write(Map.of(Entry.IMSI_POLICY, next.id()));
            policy = next;
        });
    }
}
