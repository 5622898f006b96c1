package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.Imsi;
import dev.quintet.server.eap.KeySearch;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What is known of one conversation so far, while its rounds are checked in order. */
final class MethodRun {
    final Transcript transcript;
    final Report report;
    final IssuedIdentities issued;

    /** The last that the peer gave. */
    Optional<Nai> identity = Optional.empty();

    Optional<Imsi> imsi = Optional.empty();
    Optional<EapMethod> method = Optional.empty();
    Optional<Analysis.Kind> kind = Optional.empty();

    /** The keys behind the server's last valid AT_MAC. */
    Optional<MethodKeys> keys = Optional.empty();

    /** Where the MSK comes from, if it can be known. */
    Optional<Derivation> session = Optional.empty();

    /** Whether the peer's answer to the last challenge or re-authentication was found right. */
    boolean peerVerified;

    private final SubscriberKeys subscribers;
    private final Map<EapPacket, MethodKeys> keysByPacket = new HashMap<>();

    MethodRun(Transcript transcript, Report report, SubscriberKeys subscribers, IssuedIdentities issued) {
        this.transcript = transcript;
        this.report = report;
        this.subscribers = subscribers;
        this.issued = issued;
    }

    void identify(Nai given) {
        identity = Optional.of(given);
        Optional<Imsi> earlier = imsi;
        // Another server's pseudonym may look like a permanent identity, so the issued ones go first.
        imsi = issued.subscriber(given).or(given::imsi).or(() -> earlier);
    }

    /** Starts a challenge or a re-authentication. */
    void begin(Analysis.Kind started) {
        kind = Optional.of(started);
        keys = Optional.empty();
        session = Optional.empty();
        peerVerified = false;
    }

    /** What the keys should derive from. RADIUS's User-Name stands in if the capture has no identity in EAP. */
    Nai keyIdentity() {
        return identity.or(() -> transcript.userNames().findFirst()).orElse(new Nai(Octets.EMPTY));
    }

    /** False if {@link #keyIdentity} is encrypted, or if the capture may lack the one that counts. */
    boolean knowsKeyIdentity() {
        return identity.filter(given -> !given.isEncrypted()).isPresent() && !transcript.hasHoles();
    }

    boolean hasKeys() {
        return !subscribers.isEmpty();
    }

    NetworkKeys networkKeys() {
        return new NetworkKeys(subscribers, imsi, report);
    }

    KeySearch keySearch(Optional<Imsi> subscriber) {
        return new KeySearch(keyIdentity(), transcript.identities(), transcript.networkNames(), subscriber);
    }

    /** For a message whose AT_MAC these keys verify. Returns what its AT_ENCR_DATA holds, unless that is malformed. */
    Optional<Attributes> decrypt(MethodMessage message, MethodKeys verified) {
        keysByPacket.put(message.packet(), verified);
        try {
            return Optional.of(message.decrypt(verified));
        } catch (MalformedException e) {
            report.fail(
                    MALFORMED,
                    "The " + sender(message) + "'s " + message.title()
                            + " has a valid AT_MAC, but its AT_ENCR_DATA is malformed: " + e.problem() + ".");
            return Optional.empty();
        }
    }

    Optional<MethodKeys> keysOf(EapPacket packet) {
        return Optional.ofNullable(keysByPacket.get(packet));
    }

    static String sender(MethodMessage message) {
        return message.packet().code() == EapPacket.Code.REQUEST ? "server" : "peer";
    }
}
