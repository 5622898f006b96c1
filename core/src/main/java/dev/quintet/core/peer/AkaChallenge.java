package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.EcdheKey;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Answers AKA-Challenge (RFC 4187 section 9.3) with the additions of RFC 9048 and RFC 9678. */
final class AkaChallenge {
    private AkaChallenge() {}

    static Turn answer(Negotiating state, MethodMessage request, PeerContext context)
            throws MalformedException, Refusal {
        Attributes attributes = request.attributes();
        Octets rand = attributes.get(AttributeType.AT_RAND);
        if (rand.size() != Rand.SIZE) {
            throw new MalformedException("AT_RAND must hold 16 bytes, not " + rand.size());
        }
        Autn autn = new Autn(attributes.get(AttributeType.AT_AUTN));
        List<Integer> kdfs = attributes.kdfs();
        boolean prime = request.method() == EapMethod.AKA_PRIME;
        GroupChoice choice = GroupChoice.of(
                attributes, state.expectedGroups(), context.settings().forwardSecrecy());
        if (prime) {
            checkKdfs(kdfs, state.expectedKdfs());
            if (kdfs.get(0) != MethodConstants.KDF) {
                return ask(
                        AttributeType.AT_KDF.of(MethodConstants.KDF),
                        request,
                        state.awaitingAnotherChallenge(before(MethodConstants.KDF, kdfs), choice.offered()));
            }
            if (choice.alternative().isPresent()) {
                int wanted = choice.alternative().get();
                return ask(
                        AttributeType.AT_KDF_FS.of(wanted),
                        request,
                        state.awaitingAnotherChallenge(kdfs, before(wanted, choice.offered())));
            }
            checkBinding(attributes, autn, context.settings().networkName());
        }

        SimCard.AkaAnswer answer = context.sim().runAka(new Rand(rand), autn);
        if (answer instanceof SimCard.AkaAnswer.OutOfSync stale) {
            MessageBuilder response = MessageBuilder.response(
                    request.packet().identifier(), request.method(), Subtype.SYNCHRONIZATION_FAILURE);
            return new Turn(
                    state.awaitingAnotherChallenge(kdfs, choice.offered()),
                    response.add(AttributeType.AT_AUTS.of(stale.auts().bytes()))
                            .addKdfs(kdfs)
                            .build());
        }
        if (!(answer instanceof SimCard.AkaAnswer.Accepted accepted)) {
            throw Refusal.badAutn(
                    "The card refused the network's AUTN: the card and the HLR differ in K, OP/OPc or algorithm.");
        }

        Optional<EcdheKey> ours = choice.group().map(group -> EcdheKey.generate(group, context.randomness()));
        Nai identity = state.identity().nai();
        KeySchedule.Keys keys = prime
                ? derivePrime(
                        identity,
                        accepted.keys().bind(attributes.get(AttributeType.AT_KDF_INPUT), autn),
                        ours,
                        attributes)
                : KeySchedule.aka(identity, accepted.keys());
        if (!request.hasValidMac(keys.method(), Octets.EMPTY)) {
            throw Refusal.badMac(
                    "The card accepted AUTN, yet the server's AT_MAC is wrong: the server derived its keys from another identity or network name.");
        }
        state.checkcode().verify(request);
        checkBidding(attributes, context.settings());
        MessageBuilder response = PeerContext.reply(request)
                .add(AttributeType.AT_RES.of(accepted.res().reveal()));
        ours.ifPresent(key -> response.add(AttributeType.AT_PUB_ECDHE.of(key.publicValue())));
        return new Turn(
                Authenticated.fully(keys, SessionId.aka(request.method(), new Rand(rand), autn), request, context),
                context.echoOptions(response, request, state.checkcode()).sign(keys.method(), Octets.EMPTY));
    }

    private static KeySchedule.Keys derivePrime(
            Nai identity, AkaKeys.Bound bound, Optional<EcdheKey> ours, Attributes attributes)
            throws MalformedException {
        KeySchedule.Keys basic = KeySchedule.akaPrime(identity, bound);
        if (ours.isEmpty()) {
            return basic;
        }
        Secret shared =
                ours.get().agree(attributes.get(AttributeType.AT_PUB_ECDHE)).orThrow();
        return KeySchedule.forwardSecret(basic.method(), identity, bound, shared);
    }

    /** RFC 9048 section 3.2. */
    private static void checkKdfs(List<Integer> offered, List<Integer> expected) throws Refusal {
        if (!expected.isEmpty()) {
            if (!offered.equals(expected)) {
                throw Refusal.badMac(
                        "The server changed its AT_KDF list to " + offered + "; it had to be " + expected + ".");
            }
        } else if (!offered.contains(MethodConstants.KDF)) {
            throw Refusal.badAutn("The server does not offer key derivation function 1 in AT_KDF.");
        } else if (Set.copyOf(offered).size() < offered.size()) {
            throw Refusal.badAutn("The server's AT_KDF list repeats a value.");
        }
    }

    /** It comes before the card is run, which would refuse the same AUTN the second time. */
    private static Turn ask(Attribute alternative, MethodMessage request, Negotiating next) {
        return new Turn(next, PeerContext.reply(request).add(alternative).build());
    }

    private static List<Integer> before(int wanted, List<Integer> offered) {
        return Stream.concat(Stream.of(wanted), offered.stream()).toList();
    }

    /** RFC 9048 sections 3.1 and 3.3. */
    private static void checkBinding(Attributes attributes, Autn autn, String expectedName) throws Refusal {
        Octets name = attributes.find(AttributeType.AT_KDF_INPUT).orElse(Octets.EMPTY);
        if (name.isEmpty()) {
            throw Refusal.badAutn("The server sent no network name in AT_KDF_INPUT.");
        }
        String theirs = name.latin1() + ":";
        String ours = Octets.utf8(expectedName).latin1() + ":";
        if (!expectedName.isEmpty() && !theirs.startsWith(ours) && !ours.startsWith(theirs)) {
            throw Refusal.badAutn("The server's network name is \"" + name.printable() + "\", and this peer expects \""
                    + expectedName + "\".");
        }
        if (!autn.amf().hasSeparationBit()) {
            throw Refusal.badAutn("The AMF in AUTN is " + autn.amf() + ", and EAP-AKA' needs its first bit set.");
        }
    }

    /** RFC 9048 section 4. */
    private static void checkBidding(Attributes attributes, PeerSettings settings) throws Refusal {
        int bidding = attributes
                .find(AttributeType.AT_BIDDING)
                .map(value -> value.u16(0))
                .orElse(0);
        if ((bidding & MethodConstants.PREFERS_AKA_PRIME) != 0
                && settings.methods().contains(EapMethod.AKA_PRIME)) {
            throw Refusal.badAutn("Both ends support EAP-AKA' and AT_BIDDING prefers it, so EAP-AKA is a downgrade.");
        }
    }
}
