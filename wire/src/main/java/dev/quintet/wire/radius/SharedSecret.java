package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import java.util.ArrayList;
import java.util.List;

/** Signs and checks packets with a client's secret (RFC 2865 section 3, RFC 3579 section 3.2). */
public record SharedSecret(Secret key) {
    private static final RadiusAttribute BLANK =
            new RadiusAttribute(RadiusAttribute.MESSAGE_AUTHENTICATOR, Octets.zeros(16));

    public enum Check {
        VALID,
        NO_MESSAGE_AUTHENTICATOR,
        MISMATCH
    }

    public static Parsed<SharedSecret> parse(String text) {
        return text.isEmpty()
                ? Parsed.malformed("must not be empty")
                : Parsed.ok(new SharedSecret(new Secret(Octets.utf8(text))));
    }

    public RadiusPacket request(int identifier, Octets authenticator, List<RadiusAttribute> attributes) {
        return sign(RadiusPacket.ACCESS_REQUEST, identifier, authenticator, attributes);
    }

    /** The reply ends with the request's Proxy-State attributes, in their order (RFC 2865 section 5.33). */
    public RadiusPacket reply(RadiusPacket request, int code, List<RadiusAttribute> attributes) {
        List<RadiusAttribute> all = new ArrayList<>(attributes);
        all.addAll(request.all(RadiusAttribute.PROXY_STATE));
        RadiusPacket signed = sign(code, request.identifier(), request.authenticator(), all);
        return new RadiusPacket(code, signed.identifier(), responseAuthenticator(signed), signed.attributes());
    }

    public Check checkRequest(RadiusPacket request) {
        List<RadiusAttribute> received = request.all(RadiusAttribute.MESSAGE_AUTHENTICATOR);
        if (received.isEmpty()) {
            return Check.NO_MESSAGE_AUTHENTICATOR;
        }
        List<RadiusAttribute> blanked = request.attributes().stream()
                .map(attribute -> attribute.type() == BLANK.type() ? BLANK : attribute)
                .toList();
        return received.equals(List.of(messageAuthenticator(
                        new RadiusPacket(request.code(), request.identifier(), request.authenticator(), blanked))))
                ? Check.VALID
                : Check.MISMATCH;
    }

    public Check checkReply(RadiusPacket reply, RadiusPacket request) {
        RadiusPacket asSigned =
                new RadiusPacket(reply.code(), reply.identifier(), request.authenticator(), reply.attributes());
        return responseAuthenticator(asSigned).equals(reply.authenticator()) ? checkRequest(asSigned) : Check.MISMATCH;
    }

    /** Message-Authenticator goes first, which leaves no chosen prefix for an MD5 collision (CVE-2024-3596). */
    private RadiusPacket sign(int code, int identifier, Octets authenticator, List<RadiusAttribute> attributes) {
        List<RadiusAttribute> all = new ArrayList<>(attributes);
        all.add(0, BLANK);
        all.set(0, messageAuthenticator(new RadiusPacket(code, identifier, authenticator, all)));
        return new RadiusPacket(code, identifier, authenticator, all);
    }

    private RadiusAttribute messageAuthenticator(RadiusPacket blanked) {
        return new RadiusAttribute(BLANK.type(), Hash.MD5.hmac(key, blanked.encode()));
    }

    private Octets responseAuthenticator(RadiusPacket withRequestAuthenticator) {
        return Hash.MD5.digest(withRequestAuthenticator.encode(), key.reveal());
    }
}
