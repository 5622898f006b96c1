package dev.quintet.peer.load;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.peer.nas.Relay;
import dev.quintet.peer.nas.Supplicant;
import dev.quintet.peer.nas.Verdict;
import dev.quintet.wire.radius.SharedSecret;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;

/** The fleet at run time: it lends a device to each attempt, and keeps what the device learned. */
final class Devices {
    private static final HexFormat MAC_ADDRESS = HexFormat.ofDelimiter("-").withUpperCase();

    private final Fleet fleet;
    private final SharedSecret secret;
    private final boolean keepsReauth;
    private final Randomness randomness;
    private final Observer observer;
    private final Rota rota;
    private final Memories memories;

    Devices(Fleet fleet, Mix mix, SharedSecret secret, Randomness randomness, Observer observer) {
        this.fleet = fleet;
        this.secret = secret;
        this.keepsReauth = mix.fastPercent() > 0;
        this.randomness = randomness;
        this.observer = observer;
        rota = new Rota(fleet.size());
        memories = new Memories(fleet);
    }

    boolean isNextIdle() {
        return rota.isNextIdle();
    }

    Attempt begin(EapMethod method, boolean fast, long intendedStart, boolean counted) {
        int device = rota.take();
        PeerSettings settings = fleet.settings(device, method);
        BareCard card = new BareCard(
                fleet.credentials(), memories.highestSqn(device), memories.take(device, method, fast), sqn -> {
                    memories.raiseSqn(device, sqn);
                    observer.challenged(settings.imsi(), sqn);
                });
        Relay relay = new Relay(Supplicant.of(new EapPeer(settings, card, card, randomness)), secret, station(device));
        return new Attempt(device, settings.imsi(), method, card, relay, intendedStart, counted);
    }

    void end(Attempt attempt, Verdict verdict) {
        PeerMemory memory = attempt.card().load(attempt.method());
        if (verdict instanceof Verdict.Accepted) {
            memories.put(
                    attempt.device(),
                    attempt.method(),
                    memory.pseudonym(),
                    keepsReauth ? memory.reauth() : Optional.empty());
        }
        rota.release(attempt.device());
        observer.finished(attempt.imsi(), attempt.method(), verdict, memory);
    }

    /** A locally administered address of the device's own. */
    private static String station(int device) {
        return MAC_ADDRESS.formatHex(
                ByteBuffer.allocate(6).put((byte) 2).putInt(2, device + 1).array());
    }
}
