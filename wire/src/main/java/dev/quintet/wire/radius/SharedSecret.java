package dev.quintet.wire.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Hash;
import java.util.ArrayList;
import java.util.List;

/** Signs and checks packets with a client's secret (RFC 2865 section 3, RFC 3579 section 3.2). */
public record SharedSecret(Secret key) {
    /** What stands in for a secret inside TLS (RFC 6614 section 2.3). */
    public static final SharedSecret RADSEC = new SharedSecret(new Secret(Octets.utf8("radsec")));

    private static final Octets ZEROS = Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE);
    private static final RadiusAttribute BLANK = new RadiusAttribute(RadiusAttribute.MESSAGE_AUTHENTICATOR, ZEROS);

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

    /** A request whose authenticator is its own hash: accounting, Disconnect or CoA (RFC 2866 section 3, RFC 5176 section 3.4). */
    public RadiusPacket hashedRequest(int code, int identifier, List<RadiusAttribute> attributes) {
        return hashed(
                code == RadiusPacket.ACCOUNTING_REQUEST
                        ? new RadiusPacket(code, identifier, ZEROS, attributes)
                        : sign(code, identifier, ZEROS, attributes));
    }

    /**
     * The reply ends with the request's Proxy-State attributes, in their order (RFC 2865 section 5.33). No standard says how
     * Message-Authenticator is computed in an Accounting-Response, so that has none.
     */
    public RadiusPacket reply(RadiusPacket request, int code, List<RadiusAttribute> attributes) {
        List<RadiusAttribute> all = new ArrayList<>(attributes);
        all.addAll(request.all(RadiusAttribute.PROXY_STATE));
        return hashed(
                request.code() == RadiusPacket.ACCOUNTING_REQUEST
                        ? new RadiusPacket(code, request.identifier(), request.authenticator(), all)
                        : sign(code, request.identifier(), request.authenticator(), all));
    }

    public Check checkRequest(RadiusPacket request) {
        List<RadiusAttribute> received = request.all(BLANK.type());
        if (received.isEmpty()) {
            return Check.NO_MESSAGE_AUTHENTICATOR;
        }
        Octets value = received.get(0).value();
        return received.size() == 1
                        && value.size() == ZEROS.size()
                        && value.equals(Hash.MD5.hmac(
                                key, request.encode().overwrite(request.valueOffset(BLANK.type()), ZEROS)))
                ? Check.VALID
                : Check.MISMATCH;
    }

    /** Its hash proves the secret already, so Message-Authenticator may be absent. */
    public boolean verifiesHashedRequest(RadiusPacket request) {
        return checkHashed(request, ZEROS) != Check.MISMATCH;
    }

    public Check checkReply(RadiusPacket reply, RadiusPacket request) {
        return checkHashed(reply, request.authenticator());
    }

    /** Message-Authenticator goes first, which leaves no chosen prefix for an MD5 collision (CVE-2024-3596). */
    public RadiusPacket sign(int code, int identifier, Octets authenticator, List<RadiusAttribute> attributes) {
        List<RadiusAttribute> all = new ArrayList<>(attributes.size() + 1);
        all.add(BLANK);
        all.addAll(attributes);
        RadiusPacket blank = new RadiusPacket(code, identifier, authenticator, all);
        return blank.overwrite(blank.valueOffset(BLANK.type()), Hash.MD5.hmac(key, blank.encode()));
    }

    private Check checkHashed(RadiusPacket packet, Octets signedWith) {
        RadiusPacket asSigned = packet.overwrite(RadiusPacket.AUTHENTICATOR_OFFSET, signedWith);
        return hash(asSigned).equals(packet.authenticator()) ? checkRequest(asSigned) : Check.MISMATCH;
    }

    private RadiusPacket hashed(RadiusPacket packet) {
        return packet.overwrite(RadiusPacket.AUTHENTICATOR_OFFSET, hash(packet));
    }

    private Octets hash(RadiusPacket packet) {
        return Hash.MD5.digest(packet.encode(), key.reveal());
    }
}
