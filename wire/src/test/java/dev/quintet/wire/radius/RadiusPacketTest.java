package dev.quintet.wire.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadiusPacketTest {
    private static final SharedSecret SECRET = secret("xyzzy5461");
    private static final Randomness RANDOM = Randomness.from(new Random(2865));
    private static final RadiusPacket REQUEST = SECRET.request(
            7,
            RANDOM.next(16),
            List.of(
                    RadiusAttribute.of(RadiusAttribute.PROXY_STATE, "first"),
                    RadiusAttribute.of(RadiusAttribute.USER_NAME, "nemo"),
                    RadiusAttribute.of(RadiusAttribute.PROXY_STATE, "second")));

    /** RFC 2865 section 7.1. */
    @Test
    void checksThePublishedResponseAuthenticator() throws MalformedException {
        RadiusPacket request = RadiusPacket.parse(Octets.fromHex(
                        "010000380f403f9473978057bd83d5cb98f4227a01066e656d6f02120dbe708d93d413ce3196e43f782a0aee"
                                + "0406c0a80110050600000003"))
                .orThrow();
        RadiusPacket accept = RadiusPacket.parse(
                        Octets.fromHex("0200002686fe220e7624ba2a1005f6bf9b55e0b20606000000010f06000000000e06c0a80103"))
                .orThrow();
        assertThat(SECRET.checkReply(accept, request)).isEqualTo(SharedSecret.Check.NO_MESSAGE_AUTHENTICATOR);
        assertThat(secret("other").checkReply(accept, request)).isEqualTo(SharedSecret.Check.MISMATCH);
        assertThat(request.attributes())
                .extracting(RadiusDictionary::describe)
                .containsExactly("User-Name = nemo", "User-Password", "NAS-IP-Address = 192.168.1.16", "NAS-Port = 3");
    }

    /** RFC 5997 section 6.1. */
    @Test
    void checksThePublishedMessageAuthenticator() throws MalformedException {
        RadiusPacket status = RadiusPacket.parse(
                        Octets.fromHex("0cda00268a54f4686fb394c52866e302185d062350125a665e2e1e8411f3e243822097c84fa3"))
                .orThrow();
        assertThat(SECRET.checkRequest(status)).isEqualTo(SharedSecret.Check.VALID);
        assertThat(secret("other").checkRequest(status)).isEqualTo(SharedSecret.Check.MISMATCH);
    }

    @Test
    void aReplyBeginsWithMessageAuthenticatorAndEndsWithProxyStateInOrder() {
        RadiusPacket reply = SECRET.reply(
                REQUEST, RadiusPacket.ACCESS_CHALLENGE, List.of(RadiusAttribute.of(RadiusAttribute.STATE, "s")));
        assertThat(reply.attributes()).extracting(RadiusAttribute::type).containsExactly(80, 24, 33, 33);
        assertThat(reply.all(RadiusAttribute.PROXY_STATE)).isEqualTo(REQUEST.all(RadiusAttribute.PROXY_STATE));
        assertThat(SECRET.checkReply(reply, REQUEST)).isEqualTo(SharedSecret.Check.VALID);
    }

    @Test
    void aLongEapMessageIsSplitAndJoined() {
        Octets eap = RANDOM.next(600);
        RadiusPacket packet = SECRET.request(1, RANDOM.next(16), RadiusAttribute.eapMessage(eap));
        assertThat(packet.all(RadiusAttribute.EAP_MESSAGE))
                .extracting(piece -> piece.value().size())
                .containsExactly(253, 253, 94);
        assertThat(packet.eapMessage()).contains(eap);
    }

    @Test
    void paddingAndInvalidValuesSpoilNoPacket() throws MalformedException {
        RadiusPacket packet = SECRET.request(
                1,
                RANDOM.next(16),
                List.of(
                        RadiusAttribute.of(RadiusAttribute.USER_NAME, ""),
                        RadiusAttribute.of(RadiusAttribute.FRAMED_MTU, "abc")));
        assertThat(RadiusPacket.parse(Octets.concat(packet.encode(), Octets.zeros(9)))
                        .orThrow())
                .isEqualTo(packet);
        assertThat(RadiusDictionary.describe(packet.attributes().get(2))).isEqualTo("Framed-MTU = 0x616263");
    }

    @Test
    void theMskTravelsHiddenUnderTwoSalts() throws MalformedException {
        Secret msk = new Secret(RANDOM.next(64));
        List<RadiusAttribute> keys = MppeKeys.wrap(msk, SECRET, REQUEST, RANDOM);
        RadiusPacket accept = SECRET.reply(REQUEST, RadiusPacket.ACCESS_ACCEPT, keys);
        assertThat(MppeKeys.unwrap(accept, SECRET, REQUEST).orThrow()).isEqualTo(msk);
        assertThat(accept.encode().hex())
                .doesNotContain(msk.slice(0, 8).reveal().hex());
        assertThat(keys)
                .extracting(key -> key.value().u16(6))
                .doesNotHaveDuplicates()
                .allMatch(salt -> salt >= 0x8000);
    }

    @Test
    void aDamagedPacketNeverThrowsAndNeverVerifies() {
        Random random = new Random(3579);
        Octets good = SECRET.reply(
                        REQUEST,
                        RadiusPacket.ACCESS_ACCEPT,
                        MppeKeys.wrap(new Secret(RANDOM.next(64)), SECRET, REQUEST, RANDOM))
                .encode();
        int parsed = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            int at = random.nextInt(good.size());
            Octets damaged = trial % 8 == 0
                    ? good.slice(0, at)
                    : good.overwrite(at, Octets.of(good.u8(at) ^ (1 + random.nextInt(255))));
            if (RadiusPacket.parse(damaged) instanceof Parsed.Ok<RadiusPacket> ok) {
                parsed++;
                assertThat(SECRET.checkReply(ok.value(), REQUEST)).isNotEqualTo(SharedSecret.Check.VALID);
                assertThat(damaged.startsWith(ok.value().encode())).isTrue();
                assertThat(MppeKeys.unwrap(ok.value(), SECRET, REQUEST)).isNotNull();
                assertThat(ok.value().attributes())
                        .extracting(RadiusDictionary::describe)
                        .allMatch(text -> text.matches("\\p{Print}+"));
            }
        }
        assertThat(parsed).isBetween(5000, 9000);
    }

    private static SharedSecret secret(String text) {
        return new SharedSecret(new Secret(Octets.utf8(text)));
    }
}
