package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;
import static dev.quintet.cli.analysis.Finding.Code.RES_MISMATCH;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.KeySchedule.Keys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.eap.KeySearch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks a round of SIM/Challenge. There is no AUTN, so only the server's AT_MAC shows which keys the network has. */
record SimCheck(MethodRun run, Round round, MethodMessage request, Start start) {
    /** What the last SIM/Start round gives to the keys (RFC 4186 section 7). */
    record Start(Octets nonceMt, Octets versionList, int version) {
        static Optional<Start> in(Round round) {
            Optional<Attributes> offer = round.asked(Subtype.SIM_START).map(MethodMessage::attributes);
            Optional<Attributes> choice = round.answered(Subtype.SIM_START).map(MethodMessage::attributes);
            if (offer.isEmpty() || choice.isEmpty()) {
                return Optional.empty();
            }
            try {
                return Optional.of(new Start(
                        choice.get().get(AttributeType.AT_NONCE_MT),
                        offer.get().get(AttributeType.AT_VERSION_LIST),
                        choice.get().number(AttributeType.AT_SELECTED_VERSION)));
            } catch (MalformedException asksForReauthentication) {
                return Optional.empty();
            }
        }
    }

    static void check(MethodRun run, Round round, MethodMessage request, Optional<Start> start) {
        if (start.isPresent()) {
            new SimCheck(run, round, request, start.get()).check();
        } else if (run.transcript.isWhole()) {
            run.report.fail(MALFORMED, "The server sent SIM/Challenge without a Start round that gave it NONCE_MT.");
        } else if (run.hasKeys()) {
            run.report.note("No AT_MAC was checked, because the capture lacks the SIM/Start round.");
        }
    }

    private void check() {
        NetworkKeys network = run.networkKeys();
        boolean hasOwnKeys = network.given().isPresent();
        Optional<NetworkKeys.Fit<List<Triplet>>> fit = network.find(reading ->
                triplets(reading.credentials()).filter(triplets -> signedTheChallenge(reading, triplets, hasOwnKeys)));
        if (fit.isEmpty()) {
            reportWrongMac(network);
            return;
        }
        Reading reading = fit.get().reading();
        List<Triplet> triplets = fit.get().value();
        run.imsi = run.imsi.or(reading::imsi);
        network.reportFit(reading, round);
        ChallengeMacs macs = new ChallengeMacs(run, round, derivation(triplets, run.imsi), sres(triplets));
        Optional<Keys> server = macs.checkServer(start.nonceMt());
        Optional<MethodMessage> response = round.answered(Subtype.SIM_CHALLENGE);
        if (server.isEmpty() || response.isEmpty()) {
            return;
        }
        if (hasOtherSres(response.get(), server.get(), reading.credentials())) {
            reportOtherSres();
        } else {
            run.peerVerified = macs.checkPeer(
                    response.get(),
                    server.get(),
                    "No identity in the capture explains it: the peer has another SRES, or computes AT_MAC wrongly.");
        }
    }

    /** One mistake at a time: other identities are tried with the subscriber's own keys, or if the identity is unknown. */
    private boolean signedTheChallenge(Reading reading, List<Triplet> triplets, boolean hasOwnKeys) {
        Derivation derivation = derivation(triplets, run.imsi.or(reading::imsi));
        Predicate<Keys> signed = KeySearch.signed(request, start.nonceMt());
        boolean searches = (hasOwnKeys && reading.mistake().isEmpty())
                || (!hasOwnKeys && run.keyIdentity().isEncrypted());
        return signed.test(derivation.keys())
                || (searches && derivation.search(signed).isPresent());
    }

    private void reportWrongMac(NetworkKeys network) {
        Optional<Credentials> given = network.given().map(GivenKeys::credentials);
        Optional<List<Triplet>> triplets = given.flatMap(this::triplets);
        if (given.isPresent() && triplets.isEmpty()) {
            run.report.note("The given triplets lack a RAND of this challenge, so it was not checked.");
        } else if (triplets.isPresent() && !run.knowsKeyIdentity()) {
            run.report.note(ChallengeMacs.unknownIdentity(run));
        } else if (triplets.isPresent() && showsKeys(triplets.get())) {
            run.report.fail(
                    MAC_MISMATCH,
                    "The server's AT_MAC in the challenge is wrong, although the network has the given keys."
                            + " It must cover the packet and then NONCE_MT.");
        } else {
            network.reportNoFit("the challenge's AT_MAC", round);
        }
    }

    /** Whether anything but a correct AT_MAC shows that the server has these triplets. */
    private boolean showsKeys(List<Triplet> triplets) {
        Keys keys = derivation(triplets, run.imsi).keys();
        if (KeySearch.signed(request, Octets.EMPTY).test(keys)) {
            return true;
        }
        try {
            Attributes hidden = request.decrypt(keys.method());
            return hidden.has(AttributeType.AT_NEXT_PSEUDONYM) || hidden.has(AttributeType.AT_NEXT_REAUTH_ID);
        } catch (MalformedException otherKeys) {
            return false;
        }
    }

    /** GSM-Milenage has two ways to make SRES, with the same Kc (TS 55.205 section 4). */
    private boolean hasOtherSres(MethodMessage response, Keys keys, Credentials credentials) {
        if (KeySearch.signed(response, sres(triplets(credentials).orElseThrow()))
                .test(keys)) {
            return false;
        }
        return Stream.of("1", "2")
                .flatMap(way -> credentials.with(Map.of("sresDerivation", way)).toOptional().stream())
                .flatMap(other -> triplets(other).stream())
                .anyMatch(triplets -> KeySearch.signed(response, sres(triplets)).test(keys));
    }

    private void reportOtherSres() {
        String sentence = "The peer's card makes SRES by the other derivation of GSM-Milenage than the given keys do.";
        if (run.transcript.isRejected()) {
            run.report.fail(RES_MISMATCH, sentence + " The server refused it: give the HLR the card's derivation.");
        } else {
            run.report.note(sentence + " See --sres-derivation.");
        }
    }

    private Optional<List<Triplet>> triplets(Credentials credentials) {
        List<Octets> rands =
                request.attributes().find(AttributeType.AT_RAND).orElseThrow().split(Rand.SIZE);
        List<Triplet> triplets = rands.stream()
                .flatMap(rand -> credentials.triplet(new Rand(rand)).stream())
                .toList();
        return triplets.size() == rands.size() ? Optional.of(triplets) : Optional.empty();
    }

    private Derivation derivation(List<Triplet> triplets, Optional<Imsi> imsi) {
        Function<Nai, Keys> derive =
                identity -> KeySchedule.sim(identity, triplets, start.nonceMt(), start.versionList(), start.version());
        return new Derivation(
                derive.apply(run.keyIdentity()), fits -> run.keySearch(imsi).byIdentity(derive, fits));
    }

    private static Octets sres(List<Triplet> triplets) {
        return Octets.concat(
                triplets.stream().map(triplet -> triplet.sres().reveal()).toList());
    }
}
