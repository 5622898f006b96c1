package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.RES_MISMATCH;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.keys.KeySchedule.Keys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaAlgorithm;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.SimCard.AkaAnswer;
import dev.quintet.server.eap.KeySearch;
import java.util.Optional;

/** Checks a round of AKA-Challenge, in EAP-AKA or EAP-AKA'. */
record AkaCheck(MethodRun run, Round round, MethodMessage request, Rand rand, Autn autn) {
    static void check(MethodRun run, Round round, MethodMessage request) {
        Attributes attributes = request.attributes();
        Octets rand = attributes.find(AttributeType.AT_RAND).orElseThrow();
        if (rand.size() == Rand.SIZE) {
            Autn autn = new Autn(attributes.find(AttributeType.AT_AUTN).orElseThrow());
            new AkaCheck(run, round, request, new Rand(rand), autn).check();
        }
    }

    private void check() {
        NetworkKeys network = run.networkKeys();
        Optional<NetworkKeys.Fit<AkaAnswer.Accepted>> fit = network.find(reading -> answer(reading.credentials()));
        boolean isMistaken = fit.isEmpty() || fit.get().reading().mistake().isPresent();
        if (isMistaken && autsFitsGivenKeys(network) && !isSignedWithGivenKeys(network)) {
            // A card that tests SQN before the MAC answers a wrong AUTN with its own AUTS.
            network.reportAgainstCard(fit.map(NetworkKeys.Fit::reading));
            return;
        }
        if (fit.isPresent()) {
            Reading reading = fit.get().reading();
            run.imsi = run.imsi.or(reading::imsi);
            network.reportFit(reading, round);
            checkKeys(fit.get().value());
        } else {
            reportWrongAutn(network);
        }
        Bidding.checkMethod(run.transcript, round, fit.isPresent(), run.report);
        Optional<AkaAlgorithm> algorithm =
                fit.flatMap(found -> found.reading().credentials().aka());
        round.answered(Subtype.SYNCHRONIZATION_FAILURE)
                .ifPresent(response -> new AutsCheck(run, rand, autn).check(response, algorithm));
    }

    /** What a card with these credentials answers, whatever its SQN. */
    private Optional<AkaAnswer.Accepted> answer(Credentials credentials) {
        if (credentials.fixed().answer(rand, autn) instanceof AkaAnswer.Accepted recorded) {
            return Optional.of(recorded);
        }
        return credentials
                .aka()
                .filter(algorithm -> algorithm.verify(rand, autn).isPresent())
                .map(algorithm -> algorithm.run(rand))
                .map(output -> new AkaAnswer.Accepted(output.res(), output.keys()));
    }

    private boolean autsFitsGivenKeys(NetworkKeys network) {
        return round.answered(Subtype.SYNCHRONIZATION_FAILURE)
                .flatMap(response -> response.attributes().find(AttributeType.AT_AUTS))
                .flatMap(auts -> givenAlgorithm(network)
                        .flatMap(algorithm -> algorithm.verify(new Resync(rand, new Auts(auts)))))
                .isPresent();
    }

    private boolean isSignedWithGivenKeys(NetworkKeys network) {
        return givenAlgorithm(network)
                .filter(algorithm -> KeySearch.signed(request, Octets.EMPTY)
                        .test(derivation(algorithm.run(rand).keys()).keys()))
                .isPresent();
    }

    private static Optional<AkaAlgorithm> givenAlgorithm(NetworkKeys network) {
        return network.given().flatMap(given -> given.credentials().aka());
    }

    private void reportWrongAutn(NetworkKeys network) {
        Optional<Credentials> given = network.given().map(GivenKeys::credentials);

        if (given.isPresent() && givenAlgorithm(network).isEmpty()) {
            run.report.note("The given keys are " + given.get().algorithm()
                    + ", and have no quintet for this challenge, so it was not checked.");
        } else if (isSignedWithGivenKeys(network)) {
            run.report.fail(
                    MAC_MISMATCH,
                    "The MAC in the network's AUTN is wrong, although its AT_MAC shows that it has the given keys."
                            + " AUTN was damaged, its SQN or AMF was changed, or the network has another f1 or f5.");
        } else {
            network.reportNoFit("AUTN", round);
        }
    }

    private void checkKeys(AkaAnswer.Accepted expected) {
        // RFC 9048 section 3.2: the keys come from the first function in the list, and only one is defined.
        if (request.method() == EapMethod.AKA_PRIME
                && request.attributes().kdfs().indexOf(MethodConstants.KDF) != 0) {
            return;
        }
        ChallengeMacs macs = new ChallengeMacs(run, round, derivation(expected.keys()), Octets.EMPTY);
        Optional<Keys> server = macs.checkServer(Octets.EMPTY);
        Optional<MethodMessage> response = round.answered(Subtype.AKA_CHALLENGE);
        Optional<Octets> res = response.flatMap(message -> message.attributes().find(AttributeType.AT_RES));
        if (res.isEmpty() || run.transcript.isMasked()) {
            return;
        }
        boolean resIsRight = checkRes(res.get(), expected.res());
        run.peerVerified = server.isPresent()
                && macs.checkPeer(
                        response.orElseThrow(),
                        server.get(),
                        "Its RES is right, and no identity or network name in the capture explains it.")
                && resIsRight;
    }

    private boolean checkRes(Octets res, Secret expected) {
        Octets xres = expected.reveal();
        if (res.equals(xres)) {
            return true;
        }
        String sizes = "The peer's RES has " + res.size() + " bytes, and that of the given keys has " + xres.size();
        if (res.isEmpty() || (!xres.startsWith(res) && !res.startsWith(xres))) {
            run.report.fail(
                    RES_MISMATCH,
                    "The peer's RES is wrong: the network's AUTN fits the given keys, and RES does not."
                            + " Check the card's f2, and how the peer copies RES into AT_RES."
                            + (run.transcript.isAccepted() ? " The server accepted it all the same." : ""));
        } else if (run.transcript.isRejected()) {
            run.report.fail(
                    RES_MISMATCH, sizes + ". The server refused it: set the same RES length in the card and the HLR.");
        } else {
            run.report.note(sizes + ". The bytes that both have are equal.");
        }
        return false;
    }

    private Derivation derivation(AkaKeys keys) {
        Octets name = request.attributes().find(AttributeType.AT_KDF_INPUT).orElse(Octets.EMPTY);
        return new Derivation(
                KeySearch.derive(request.method(), run.keyIdentity(), keys, autn, name),
                fits -> run.keySearch(run.imsi).aka(request.method(), keys, autn, name, fits));
    }
}
