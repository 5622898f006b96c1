package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MAC_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.Optional;
import java.util.function.Function;

/** Checks a fast re-authentication with the keys of the full one before (RFC 4186 section 5). */
record ReauthCheck(MethodRun run, Round round, MethodMessage request) {
    void check() throws MalformedException {
        Optional<IssuedIdentities.Context> context = run.issued
                .context(run.keyIdentity())
                .filter(known -> known.keys().method() == request.method());
        if (context.isEmpty()) {
            if (run.hasKeys()) {
                run.report.note("This fast re-authentication was not checked: its keys come from a full"
                        + " authentication that the capture lacks, or that the given keys do not fit.");
            }
            return;
        }
        MethodKeys keys = context.get().keys();
        if (!request.hasValidMac(keys, Octets.EMPTY)) {
            run.report.fail(
                    MAC_MISMATCH,
                    "The server's AT_MAC in the re-authentication is wrong: it is not made with the keys of the"
                            + " authentication that issued this identity.");
            return;
        }
        run.keys = Optional.of(keys);
        Optional<Attributes> hidden = run.decrypt(request, keys);
        if (hidden.isEmpty()) {
            return;
        }
        run.issued.learn(hidden.get(), context.get());
        int counter = hidden.get().number(AttributeType.AT_COUNTER);
        Octets nonceS = hidden.get().get(AttributeType.AT_NONCE_S);
        if (!keys.forwardSecret() && run.knowsKeyIdentity()) {
            Function<Nai, KeySchedule.Keys> derive = identity -> KeySchedule.reauth(keys, identity, counter, nonceS);
            run.session = Optional.of(new Derivation(
                    derive.apply(run.keyIdentity()),
                    fits -> run.keySearch(run.imsi).byIdentity(derive, fits)));
        }
        Optional<MethodMessage> response = round.answered(Subtype.REAUTHENTICATION);
        if (response.isPresent()) {
            checkPeer(response.get(), keys, counter, nonceS);
        }
    }

    private void checkPeer(MethodMessage response, MethodKeys keys, int counter, Octets nonceS)
            throws MalformedException {
        if (!response.hasValidMac(keys, nonceS)) {
            run.report.fail(
                    MAC_MISMATCH,
                    "The peer's AT_MAC in the re-authentication is wrong, and the server's is right. "
                            + (response.hasValidMac(keys, Octets.EMPTY)
                                    ? "It leaves out NONCE_S, which must follow the packet."
                                    : "The peer has other keys for this identity, or computes AT_MAC wrongly."));
            return;
        }
        Optional<Attributes> hidden = run.decrypt(response, keys);
        if (hidden.isEmpty()) {
            return;
        }
        int echoed = hidden.get().number(AttributeType.AT_COUNTER);
        if (echoed != counter) {
            run.report.fail(MALFORMED, "The peer's AT_COUNTER is " + echoed + ", and the server sent " + counter + ".");
        } else if (hidden.get().has(AttributeType.AT_COUNTER_TOO_SMALL)) {
            run.report.note("The peer found the counter " + counter
                    + " too small, so a full authentication must follow (RFC 4186 section 5.5).");
        } else {
            run.peerVerified = true;
        }
    }
}
