package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.radius.client.Client;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.List;
import java.util.function.Predicate;

/** Why the gate turned a packet away. Each text continues "the client NAME ". */
final class DropAdvice {
    /** A handshake record, and the first byte of every DTLS version. */
    private static final Octets DTLS = Octets.of(0x16, 0xfe);

    private DropAdvice() {}

    static String malformed(Octets bytes, String problem) {
        return bytes.startsWith(DTLS)
                ? "began a DTLS handshake, which this server does not speak. Use plain RADIUS, or RadSec over TCP."
                : "sent a malformed packet: " + problem + ".";
    }

    static String unsupported(RadiusPacket packet) {
        return "sent " + packet.title()
                + switch (packet.code()) {
                    case RadiusPacket.ACCESS_REQUEST ->
                        " to the accounting port. It belongs on the port of --radius-port.";
                    case RadiusPacket.ACCOUNTING_REQUEST ->
                        " to the authentication port. It belongs on the port of --acct-port.";
                    case RadiusPacket.STATUS_SERVER -> ", and quintet.radius.status-server is false.";
                    case RadiusPacket.DISCONNECT_REQUEST, RadiusPacket.COA_REQUEST ->
                        ", which only a NAS takes. 'quintet sessions' sends one to a NAS.";
                    default -> ", which this server does not take.";
                };
    }

    static String unsigned(RadiusPacket packet) {
        return packet.code() == RadiusPacket.ACCESS_REQUEST
                        && packet.eapMessage().isEmpty()
                ? "sent no Message-Authenticator and no EAP-Message, as in a PAP test or MAC authentication. This server"
                        + " runs EAP only. To probe it, use Status-Server."
                : "sent no Message-Authenticator, which every " + packet.title() + " needs.";
    }

    static String badSignature(Port port, RadiusPacket packet) {
        List<RadiusAttribute> signatures = packet.all(RadiusAttribute.MESSAGE_AUTHENTICATOR);
        Octets first = signatures.get(0).value();
        if (signatures.size() > 1) {
            return "sent " + signatures.size() + " Message-Authenticators, and a packet may have only one.";
        }
        if (first.size() != RadiusPacket.AUTHENTICATOR_SIZE) {
            return "sent a Message-Authenticator of " + first.size() + " bytes, which must have 16.";
        }
        return isBlank(first)
                ? "sent a Message-Authenticator of zeros, so it did not compute one."
                : "sent a wrong Message-Authenticator. "
                        + secret(port, secret -> secret.checkRequest(packet) == SharedSecret.Check.VALID);
    }

    static String badAccounting(Port port, Client client, RadiusPacket packet) {
        if (isBlank(packet.authenticator())) {
            return "sent accounting with an authenticator of zeros, so it did not compute one (RFC 2866 section 3).";
        }
        Predicate<SharedSecret> hashedWith =
                secret -> secret.hashedRequest(packet.code(), packet.identifier(), packet.attributes())
                        .equals(packet);
        return hashedWith.test(client.secret())
                ? "sent accounting under the right secret, but with a wrong Message-Authenticator. It must leave that"
                        + " out, or compute it over an authenticator of zeros."
                : "sent accounting with a wrong authenticator. " + secret(port, hashedWith);
    }

    private static String secret(Port port, Predicate<SharedSecret> signedWith) {
        if (port == Port.RADSEC) {
            return "Over TLS the shared secret must be \"radsec\" (RFC 6614 section 2.3).";
        }
        return signedWith.test(Client.LAB_SECRET)
                ? "It uses the lab's default shared secret, but this client has one of its own."
                : "Most likely its shared secret is not the one configured here.";
    }

    private static boolean isBlank(Octets authenticator) {
        return authenticator.equals(Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE));
    }
}
