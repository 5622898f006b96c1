package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MPPE_MISMATCH;
import static dev.quintet.cli.analysis.Finding.Code.OTHER_IDENTITY;

import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.server.eap.KeySearch;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.List;
import java.util.Optional;

/** Whether each Access-Accept hands the MSK to the access point (RFC 2548 section 2.4, RFC 3580 section 3.16). */
final class MppeCheck {
    private static final int MICROSOFT = 311;
    private static final List<Integer> KEY_TYPES = List.of(16, 17);
    private static final long ETHERNET = 15;
    private static final long WIRELESS_802_11 = 19;
    private static final int HALF = SessionKeys.KEY_SIZE / 2;

    private final Report report;
    private final Optional<Derivation> expected;
    private Optional<Secret> ofEarlierHop = Optional.empty();

    /** {@code expected} is empty if the MSK is unknown. */
    MppeCheck(Report report, Optional<Derivation> expected) {
        this.report = report;
        this.expected = expected;
    }

    /** {@code secret} is present if it is this hop's. */
    void check(Hop hop, Optional<SharedSecret> secret) {
        for (CapturedMessage message : hop.messages()) {
            Optional<RadiusPacket> accept =
                    message.radius().filter(packet -> packet.code() == RadiusPacket.ACCESS_ACCEPT);
            if (accept.isEmpty() || message.request().isEmpty()) {
                continue;
            }
            RadiusPacket request = message.request().get();
            String subject = "The Access-Accept of " + hop.server();
            if (!hasKeys(accept.get())) {
                reportMissing(subject, request, secret.isPresent());
            } else if (secret.isPresent()) {
                check(subject, MppeKeys.unwrap(accept.get(), secret.get(), request));
            }
        }
    }

    private static boolean hasKeys(RadiusPacket accept) {
        return accept.all(RadiusAttribute.VENDOR_SPECIFIC).stream()
                .filter(attribute -> attribute.vendor() == MICROSOFT)
                .flatMap(attribute -> attribute.vendorAttributes().stream())
                .anyMatch(attribute -> KEY_TYPES.contains(attribute.type()));
    }

    /** A wired port needs no key. A port of unknown type counts only if the user asked for the keys to be checked. */
    private void reportMissing(String subject, RadiusPacket request, boolean asked) {
        long port = request.number(RadiusAttribute.NAS_PORT_TYPE).orElse(-1L);
        String sentence = subject + " has no MS-MPPE keys, without which Wi-Fi and IKEv2 cannot finish.";
        if (port == WIRELESS_802_11 || (asked && port != ETHERNET)) {
            report.add(MPPE_MISMATCH, sentence);
        } else {
            report.note(sentence);
        }
    }

    private void check(String subject, Parsed<Secret> unwrapped) {
        Optional<Secret> keys = unwrapped.toOptional();
        if (keys.isEmpty() || keys.get().reveal().size() != SessionKeys.KEY_SIZE) {
            report.add(
                    MPPE_MISMATCH,
                    subject + " is signed with --secret, but its MPPE keys do not decrypt to 32 bytes each"
                            + unwrapped.fold(wrongSize -> "", problem -> " (" + problem + ")")
                            + ". A proxy must encrypt them again for each hop.");
            return;
        }
        if (expected.isPresent()) {
            compare(subject, keys.get(), expected.get());
        } else if (ofEarlierHop.isPresent() && !ofEarlierHop.equals(keys)) {
            report.add(MPPE_MISMATCH, subject + " has other MPPE keys than that proxy received.");
        }
        ofEarlierHop = keys;
    }

    private void compare(String subject, Secret keys, Derivation derivation) {
        SessionKeys session = derivation.keys().session();
        if (keys.equals(session.msk())) {
            return;
        }
        Optional<KeySearch.Match> other =
                derivation.search(candidate -> candidate.session().msk().equals(keys));
        if (other.isPresent() && other.get().difference() == KeySearch.Difference.IDENTITY) {
            report.add(
                    OTHER_IDENTITY,
                    "The MPPE keys are not the peer's MSK: the server "
                            + other.get().clause() + ".");
            return;
        }
        Secret swapped =
                new Secret(Octets.concat(keys.reveal().from(HALF), keys.reveal().slice(0, HALF)));
        String what = swapped.equals(session.msk())
                ? " has MS-MPPE-Recv-Key and MS-MPPE-Send-Key swapped: the first half of the MSK belongs in Recv-Key."
                : keys.equals(session.emsk())
                        ? " has the EMSK in its MPPE keys, where the MSK belongs."
                        : " has MPPE keys that are not the MSK of this authentication.";
        report.add(MPPE_MISMATCH, subject + what + " The access point and the peer end up with different keys.");
    }
}
