package dev.quintet.server.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Imsi;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What every phase of a method run knows.
 *
 * @param identifier that of the peer's last response
 * @param identity the last that the peer gave, from which keys derive
 * @param given all that the peer gave, beginning with that of EAP-Response/Identity
 * @param proposed the methods offered so far; the last is the running one
 * @param sessionId that of the last challenge; empty before the first
 */
record MethodContext(
        int identifier,
        Nai identity,
        List<Nai> given,
        List<EapMethod> proposed,
        Checkcode checkcode,
        Optional<Imsi> imsi,
        boolean fast,
        Octets sessionId) {
    static final MethodContext BLANK = new MethodContext(
            0, new Nai(Octets.EMPTY), List.of(), List.of(), Checkcode.NO_ROUNDS, Optional.empty(), false, Octets.EMPTY);

    /** The peer's home realm. Android leaves it out of AT_IDENTITY, so the outer one stands in. */
    String realm() {
        String own = realmOf(identity);
        return own.isEmpty() && !given.isEmpty() ? realmOf(given.get(0)) : own;
    }

    private static String realmOf(Nai identity) {
        return identity.isEncrypted() ? "" : identity.realm();
    }

    /** For a peer whose AT_MAC is wrong. */
    KeySearch keySearch() {
        return new KeySearch(identity, given, List.of(Octets.fromLatin1(realm())), imsi);
    }

    EapMethod method() {
        return proposed.get(proposed.size() - 1);
    }

    /** Whether the identity has this kind's leading digit in the running method. */
    boolean identityLooksLike(IdentityKind kind) {
        return identity.kind().equals(Optional.of(kind)) && identity.method().equals(Optional.of(method()));
    }

    Imsi subscriber() {
        return imsi.orElseThrow();
    }

    int nextIdentifier() {
        return (identifier + 1) & 0xff;
    }

    MessageBuilder request(Subtype subtype) {
        return MessageBuilder.request(nextIdentifier(), method(), subtype);
    }

    MethodContext answeredWith(int responseIdentifier) {
        return new MethodContext(responseIdentifier, identity, given, proposed, checkcode, imsi, fast, sessionId);
    }

    MethodContext proposing(EapMethod method) {
        return new MethodContext(
                identifier,
                identity,
                given,
                proposed.isEmpty()
                        ? List.of(method)
                        : Stream.concat(proposed.stream(), Stream.of(method)).toList(),
                Checkcode.NO_ROUNDS,
                Optional.empty(),
                false,
                Octets.EMPTY);
    }

    MethodContext openedBy(Nai outer) {
        return new MethodContext(
                identifier, outer, List.of(outer), proposed, Checkcode.NO_ROUNDS, imsi, fast, sessionId);
    }

    MethodContext identifiedAs(Nai latest, Checkcode rounds) {
        List<Nai> all = given.contains(latest)
                ? given
                : Stream.concat(given.stream(), Stream.of(latest)).toList();
        return new MethodContext(identifier, latest, all, proposed, rounds, imsi, fast, sessionId);
    }

    MethodContext authenticating(Imsi subscriber, boolean fastReauth) {
        return new MethodContext(
                identifier, identity, given, proposed, checkcode, Optional.of(subscriber), fastReauth, sessionId);
    }

    MethodContext named(Octets id) {
        return new MethodContext(identifier, identity, given, proposed, checkcode, imsi, fast, id);
    }

    Move send(Phase next, EapPacket request) {
        return new Move(this, next, new Action.Send(request, false));
    }

    Move await(Phase next, Action.BackendCall call) {
        return new Move(this, next, call);
    }

    /** RFC 4186 section 6.3.2: a failure notification, then EAP-Failure. */
    Move fail(Failure failure) {
        return send(
                new Failing(failure),
                request(Subtype.NOTIFICATION)
                        .add(AttributeType.AT_NOTIFICATION.of(
                                failure.notification(false).code()))
                        .build());
    }

    Move reject(Failure failure) {
        return new Move(this, new Phase.Ended(), new Action.Reject(EapPacket.failure(identifier), failure));
    }
}
