package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_AUTN;
import static dev.quintet.core.message.AttributeType.AT_AUTS;
import static dev.quintet.core.message.AttributeType.AT_COUNTER;
import static dev.quintet.core.message.AttributeType.AT_IDENTITY;
import static dev.quintet.core.message.AttributeType.AT_KDF;
import static dev.quintet.core.message.AttributeType.AT_KDF_INPUT;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.core.message.AttributeType.AT_NONCE_S;
import static dev.quintet.core.message.AttributeType.AT_RAND;
import static dev.quintet.core.message.AttributeType.AT_RES;
import static dev.quintet.core.message.AttributeType.AT_SELECTED_VERSION;
import static dev.quintet.core.message.AttributeType.AT_VERSION_LIST;
import static dev.quintet.peer.conformance.Finding.demand;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.Notification;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Works out the right response to each request of one conversation. It checks only what it needs to go on, and leaves
 * the rest to the cases. It uses no optional attribute.
 */
final class Responder {
    /** What a fast re-authentication continues from. */
    record Resumption(Nai identity, MethodKeys keys) {}

    /** What a challenge or a re-authentication request gave. {@code macExtra} follows the response under its AT_MAC. */
    record Proof(KeySchedule.Keys keys, RawMessage hidden, Octets macExtra) {}

    private final Setup setup;
    private final EapMethod method;
    private final Function<IdentityRequest, Nai> identities;
    private final Optional<Resumption> resumption;
    private final Octets nonceMt;
    private Nai identity;
    private Octets versions = Octets.EMPTY;
    private Optional<Proof> proof = Optional.empty();

    Responder(
            Setup setup,
            EapMethod method,
            Nai outer,
            Function<IdentityRequest, Nai> identities,
            Optional<Resumption> resumption) {
        this.setup = setup;
        this.method = method;
        this.identity = outer;
        this.identities = identities;
        this.resumption = resumption;
        this.nonceMt = setup.randomness().next(MethodConstants.NONCE_SIZE);
    }

    /** The response, whose AT_MAC is still blank. */
    RawMessage respondTo(RawMessage request) {
        RawMessage empty = RawMessage.response(request.identifier(), method, Subtype.NOTIFICATION)
                .as(request.subtype());
        if (request.is(Subtype.identityRound(method))) {
            return identify(request, empty);
        }
        if (request.isChallenge()) {
            return method == EapMethod.SIM ? simChallenge(request, empty) : akaChallenge(request, empty);
        }
        if (request.is(Subtype.REAUTHENTICATION)) {
            return reauthenticate(request, empty);
        }
        Notification notification = request.notification()
                .orElseThrow(
                        () -> Finding.violation("The server sent a request of subtype " + request.subtype() + "."));
        if (notification.isBeforeAuthentication() || proof.isEmpty()) {
            return empty;
        }
        return (proof().hidden().has(AT_COUNTER) ? hide(empty, counter()) : empty).plus(RawMessage.BLANK_MAC);
    }

    RawMessage sign(RawMessage response) {
        return response.has(AT_MAC)
                ? response.signed(keys(), response.is(Subtype.NOTIFICATION) ? Octets.EMPTY : proof().macExtra())
                : response;
    }

    RawMessage hide(RawMessage response, Octets... hidden) {
        return response.hiding(List.of(hidden), keys(), setup.randomness().next(Aes.BLOCK));
    }

    /** AT_COUNTER, as the server sent it. */
    Octets counter() {
        return proof().hidden().get(AT_COUNTER);
    }

    Proof proof() {
        return proof.orElseThrow(() -> Finding.obstacle("The server never proved that it has the SIM's keys."));
    }

    MethodKeys keys() {
        return proof().keys().method();
    }

    private RawMessage identify(RawMessage request, RawMessage empty) {
        Optional<Nai> given = request.identityRequests().stream().findFirst().map(identities);
        identity = given.orElse(identity);
        RawMessage response =
                given.map(name -> empty.plus(AT_IDENTITY.of(name.bytes()))).orElse(empty);
        if (method != EapMethod.SIM || (given.isPresent() && given.equals(resumption.map(Resumption::identity)))) {
            return response;
        }
        versions = request.counted(AT_VERSION_LIST);
        return response.plus(AT_NONCE_MT.of(nonceMt)).plus(AT_SELECTED_VERSION.of(MethodConstants.SIM_VERSION));
    }

    private RawMessage simChallenge(RawMessage request, RawMessage empty) {
        demand(request.value(AT_RAND).size() % Rand.SIZE == 0, "AT_RAND does not hold whole RANDs.");
        List<Triplet> triplets = request.value(AT_RAND).split(Rand.SIZE).stream()
                .limit(MethodConstants.MAX_TRIPLETS)
                .map(rand -> setup.card().runGsm(new Rand(rand)))
                .toList();
        verify(
                request,
                KeySchedule.sim(identity, triplets, nonceMt, versions, MethodConstants.SIM_VERSION),
                nonceMt,
                Octets.concat(triplets.stream()
                        .map(triplet -> triplet.sres().reveal())
                        .toList()));
        return empty.plus(RawMessage.BLANK_MAC);
    }

    private RawMessage akaChallenge(RawMessage request, RawMessage empty) {
        List<Integer> kdfs = request.kdfs();
        if (kdfs.indexOf(MethodConstants.KDF) > 0) {
            return empty.plus(AT_KDF.of(MethodConstants.KDF));
        }
        demand(
                request.value(AT_RAND).size() == Rand.SIZE
                        && request.value(AT_AUTN).size() == Autn.SIZE,
                "AT_RAND or AT_AUTN does not hold 16 bytes.");
        Autn autn = new Autn(request.value(AT_AUTN));
        SimCard.AkaAnswer answer = setup.card().runAka(new Rand(request.value(AT_RAND)), autn);
        if (answer instanceof SimCard.AkaAnswer.OutOfSync stale) {
            return empty.as(RawMessage.number(Subtype.SYNCHRONIZATION_FAILURE))
                    .plus(AT_AUTS.of(stale.auts().bytes()))
                    .plusKdfs(kdfs);
        }
        if (!(answer instanceof SimCard.AkaAnswer.Accepted accepted)) {
            throw Finding.violation("The card refused AUTN. Check that the server has this SIM's K and OPc.");
        }
        verify(
                request,
                method == EapMethod.AKA
                        ? KeySchedule.aka(identity, accepted.keys())
                        : KeySchedule.akaPrime(identity, accepted.keys().bind(request.counted(AT_KDF_INPUT), autn)),
                Octets.EMPTY,
                Octets.EMPTY);
        return empty.plus(AT_RES.of(accepted.res().reveal())).plus(RawMessage.BLANK_MAC);
    }

    private RawMessage reauthenticate(RawMessage request, RawMessage empty) {
        MethodKeys keys = resumption
                .orElseThrow(() ->
                        Finding.violation("The server began a fast re-authentication that the peer did not ask for."))
                .keys();
        demand(
                request.has(AT_MAC) && request.signed(keys, Octets.EMPTY).equals(request),
                "The AT_MAC of the re-authentication request is wrong.");
        RawMessage hidden = request.decrypted(keys);
        Octets nonceS = hidden.value(AT_NONCE_S);
        proof = Optional.of(
                new Proof(KeySchedule.reauth(keys, identity, hidden.number(AT_COUNTER), nonceS), hidden, nonceS));
        return hide(empty, counter()).plus(RawMessage.BLANK_MAC);
    }

    private void verify(RawMessage challenge, KeySchedule.Keys keys, Octets requestExtra, Octets responseExtra) {
        demand(
                challenge.has(AT_MAC)
                        && challenge.signed(keys.method(), requestExtra).equals(challenge),
                "The challenge's AT_MAC is wrong: the server has other keys for this SIM, or derives them from another identity.");
        proof = Optional.of(new Proof(keys, challenge.decrypted(keys.method()), responseExtra));
    }
}
