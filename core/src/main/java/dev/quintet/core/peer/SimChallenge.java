package dev.quintet.core.peer;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.SessionId;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.ClientError;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.Set;

/** Answers SIM/Challenge (RFC 4186 sections 9.3 and 9.4). */
final class SimChallenge {
    private SimChallenge() {}

    static Turn answer(Negotiating state, MethodMessage request, PeerContext context)
            throws MalformedException, Refusal {
        if (context.settings().forwardSecrecy().isRequired()) {
            throw Refusal.policy(
                    "This peer requires forward secrecy, which EAP-SIM lacks.", ClientError.UNABLE_TO_PROCESS);
        }
        Negotiating.SimStart start = state.simStart()
                .orElseThrow(() -> new MalformedException("the challenge came without a Start round for it"));
        List<Rand> rands = request.attributes().get(AttributeType.AT_RAND).split(Rand.SIZE).stream()
                .map(Rand::new)
                .toList();
        if (rands.size() < context.settings().minTriplets()) {
            throw Refusal.policy(
                    "The server sent " + rands.size() + " RANDs, and this peer needs "
                            + context.settings().minTriplets() + ".",
                    ClientError.TOO_FEW_CHALLENGES);
        }
        if (rands.size() > MethodConstants.MAX_TRIPLETS) {
            throw new MalformedException("AT_RAND must hold 2 or 3 RANDs, not " + rands.size());
        }
        if (Set.copyOf(rands).size() < rands.size()) {
            throw new MalformedException("AT_RAND repeats a RAND");
        }

        List<Triplet> triplets = rands.stream().map(context.sim()::runGsm).toList();
        KeySchedule.Keys keys = KeySchedule.sim(
                state.identity().nai(), triplets, start.nonceMt(), start.versionList(), MethodConstants.SIM_VERSION);
        if (!request.hasValidMac(keys.method(), start.nonceMt())) {
            throw Refusal.badMac(
                    "The server's AT_MAC is wrong: the card and the HLR differ in K, OP/OPc or algorithm, or the server derived its keys from another identity.");
        }
        Octets sres = Octets.concat(
                triplets.stream().map(triplet -> triplet.sres().reveal()).toList());
        return new Turn(
                Authenticated.fully(
                        keys,
                        SessionId.sim(request.attributes().get(AttributeType.AT_RAND), start.nonceMt()),
                        request,
                        context),
                context.echoOptions(PeerContext.reply(request), request, state.checkcode())
                        .sign(keys.method(), sres));
    }
}
