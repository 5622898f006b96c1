package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.keys.KeySchedule.Keys;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.server.eap.KeySearch;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Judges both AT_MACs of a challenge round, in any method, once the subscriber's keys are known to be the network's.
 *
 * @param peerExtra what follows the packet under the peer's AT_MAC
 */
record ChallengeMacs(MethodRun run, Round round, Derivation derivation, Octets peerExtra) {
    /** Returns the keys that the server used, if they can be found. */
    Optional<Keys> checkServer(Octets extra) {
        MethodMessage request = round.asked().orElseThrow();
        Predicate<Keys> signed = KeySearch.signed(request, extra);
        Optional<Keys> used = signed.test(derivation.keys()) ? Optional.of(derivation.keys()) : searchServer(signed);
        used.ifPresent(keys -> adopt(request, keys));
        return used;
    }

    /** Whether the peer's AT_MAC is right, given the keys that the server used. */
    boolean checkPeer(MethodMessage response, Keys server, String proof) {
        Predicate<Keys> signed = KeySearch.signed(response, peerExtra);
        if (signed.test(server)) {
            run.decrypt(response, server.method());
            return true;
        }
        Optional<KeySearch.Match> match = derivation.search(signed);
        match.ifPresent(found -> run.decrypt(response, found.keys().method()));
        run.report.fail(
                match.map(ChallengeMacs::code).orElse(MAC_MISMATCH),
                match.map(found -> "The peer " + found.clause() + ". The server's keys are right.")
                                .orElse("The peer's AT_MAC is wrong, and the server's is right. " + proof)
                        + (run.transcript.isAccepted() ? " The server accepted it all the same." : ""));
        return false;
    }

    private Optional<Keys> searchServer(Predicate<Keys> signed) {
        Optional<KeySearch.Match> match = derivation.search(signed);
        if (match.isEmpty()) {
            reportUnknownKeys();
            return Optional.empty();
        }
        KeySearch.Match found = match.get();
        if (found.difference() == KeySearch.Difference.IDENTITY && !run.knowsKeyIdentity()) {
            return Optional.of(found.keys());
        }
        // A masked response cannot show its keys, but the accept does.
        if (peerUsed(found.keys()) || (run.transcript.isMasked() && run.transcript.isAccepted())) {
            run.report.note("The server " + found.clause() + ". This peer did the same, but others will not.");
        } else {
            run.report.fail(
                    code(found),
                    "The server " + found.clause() + "."
                            + (peerUsed(derivation.keys()) ? " The peer's keys are right." : ""));
        }
        return Optional.of(found.keys());
    }

    private void reportUnknownKeys() {
        if (!run.knowsKeyIdentity()) {
            run.report.note(unknownIdentity(run));
        } else if (run.transcript.isAccepted() && !peerUsed(derivation.keys())) {
            run.report.note("Both ends derived their keys from an identity or a network name that the capture does"
                    + " not show, so no AT_MAC was checked.");
        } else {
            run.report.fail(
                    MAC_MISMATCH,
                    "The server's AT_MAC in the challenge is wrong, although the network has the given keys."
                            + " No identity or network name in the capture explains it.");
        }
    }

    static String unknownIdentity(MethodRun run) {
        return run.keyIdentity().isEncrypted()
                ? "No AT_MAC was checked, because the keys derive from an identity that is encrypted."
                        + " With --keys FILE, the permanent identities of its IMSIs are tried."
                : "No AT_MAC was checked, because the capture may lack the identity that the keys derive from.";
    }

    private void adopt(MethodMessage request, Keys keys) {
        boolean forwardSecret = round.answered()
                .filter(response -> response.attributes().has(AttributeType.AT_PUB_ECDHE))
                .isPresent();
        MethodKeys basic = keys.method();
        // RFC 9678 section 6.3: K_encr and K_aut stay, and K_re and the MSK need a private key.
        MethodKeys used = new MethodKeys(basic.method(), basic.kEncr(), basic.kAut(), basic.reauthKey(), forwardSecret);
        run.keys = Optional.of(used);
        run.session = forwardSecret ? Optional.empty() : Optional.of(Derivation.exactly(keys));
        run.decrypt(request, used)
                .ifPresent(hidden -> run.issued.learn(hidden, new IssuedIdentities.Context(run.imsi, used)));
    }

    private boolean peerUsed(Keys keys) {
        return round.answered()
                .filter(response -> KeySearch.signed(response, peerExtra).test(keys))
                .isPresent();
    }

    private static Finding.Code code(KeySearch.Match match) {
        return switch (match.difference()) {
            case IDENTITY -> Finding.Code.OTHER_IDENTITY;
            case NETWORK_NAME -> Finding.Code.OTHER_NETWORK_NAME;
            case TRANSFORMED_TWICE -> Finding.Code.KEYS_TRANSFORMED_TWICE;
            case CK_IK -> MAC_MISMATCH;
        };
    }
}
