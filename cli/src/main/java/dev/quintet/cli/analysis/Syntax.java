package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Finding.Code.MALFORMED;

import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Attributes;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rules that each packet must keep by itself. They need no key. */
final class Syntax {
    private Syntax() {}

    static void check(Transcript transcript, Report report) {
        transcript.messages().filter(message -> !message.truncated()).forEach(message -> {
            try {
                check(message);
            } catch (MalformedException e) {
                report.fail(
                        MALFORMED,
                        "Frame " + message.frame() + ", from the " + (message.fromPeer() ? "peer's" : "server's")
                                + " side, is malformed: " + e.problem() + ".");
            }
        });
    }

    private static void check(CapturedMessage message) throws MalformedException {
        if (message.complaint().isPresent()) {
            throw new MalformedException(message.complaint().get());
        }
        Optional<RadiusPacket> radius = message.radius();
        if (radius.isPresent() && radius.get().eapMessage().isPresent()) {
            require(
                    !radius.get().all(RadiusAttribute.MESSAGE_AUTHENTICATOR).isEmpty(),
                    "it has EAP-Message without Message-Authenticator (RFC 3579 section 3.2)");
        }
        Octets bytes = message.eap().orElse(Octets.EMPTY);
        if (bytes.isEmpty()) {
            return;
        }
        EapPacket packet = EapPacket.parse(bytes).orThrow();
        if (EapMethod.ofType(packet.type()).isEmpty()) {
            return;
        }
        MethodMessage parsed = MethodMessage.parse(packet).orThrow();
        if (packet.code() == EapPacket.Code.REQUEST) {
            checkRequest(parsed);
        } else {
            checkResponse(parsed);
        }
    }

    private static void checkRequest(MethodMessage request) throws MalformedException {
        Attributes attributes = request.attributes();
        switch (request.subtype()) {
            case SIM_START, AKA_IDENTITY ->
                require(
                        IdentityRequest.in(attributes).isPresent() || request.method() == EapMethod.SIM,
                        "it asks for no identity (RFC 4187 section 9.1)");
            case SIM_CHALLENGE -> {
                List<Octets> rands = attributes.get(AttributeType.AT_RAND).split(Rand.SIZE);
                require(
                        rands.size() >= MethodConstants.MIN_TRIPLETS && rands.size() <= MethodConstants.MAX_TRIPLETS,
                        "AT_RAND must hold 2 or 3 RANDs, not " + rands.size());
                require(Set.copyOf(rands).size() == rands.size(), "AT_RAND repeats a RAND (RFC 4186 section 10.9)");
            }
            case AKA_CHALLENGE -> {
                require(attributes.get(AttributeType.AT_RAND).size() == Rand.SIZE, "AT_RAND must hold one RAND");
                if (request.method() == EapMethod.AKA_PRIME) {
                    checkBinding(attributes);
                }
            }
            case NOTIFICATION ->
                require(
                        attributes.has(AttributeType.AT_MAC)
                                != Transcript.notification(request).isBeforeAuthentication(),
                        "a notification has AT_MAC if its P bit is clear, and only then (RFC 4187 section 9.10)");
            default -> {}
        }
    }

    /** RFC 9048 sections 3.1 to 3.3. */
    private static void checkBinding(Attributes attributes) throws MalformedException {
        require(attributes.kdfs().contains(MethodConstants.KDF), "no AT_KDF offers key derivation function 1");
        require(!attributes.get(AttributeType.AT_KDF_INPUT).isEmpty(), "AT_KDF_INPUT has no network name");
        Autn autn = new Autn(attributes.get(AttributeType.AT_AUTN));
        require(
                autn.amf().hasSeparationBit(),
                "the AMF in AUTN is " + autn.amf() + ", and EAP-AKA' needs its first bit set, as in 8000");
    }

    private static void checkResponse(MethodMessage response) throws MalformedException {
        Attributes attributes = response.attributes();
        if (response.subtype() == Subtype.SIM_START) {
            require(
                    attributes.has(AttributeType.AT_NONCE_MT) == attributes.has(AttributeType.AT_SELECTED_VERSION),
                    "AT_NONCE_MT and AT_SELECTED_VERSION must come together (RFC 4186 section 9.2)");
        }
        boolean negotiates = attributes.has(AttributeType.AT_KDF) || attributes.has(AttributeType.AT_KDF_FS);
        if (response.subtype() == Subtype.AKA_CHALLENGE && !negotiates) {
            require(attributes.has(AttributeType.AT_RES), "AT_RES is missing");
            require(attributes.has(AttributeType.AT_MAC), "AT_MAC is missing");
        }
    }

    private static void require(boolean condition, String problem) throws MalformedException {
        if (!condition) {
            throw new MalformedException(problem);
        }
    }
}
