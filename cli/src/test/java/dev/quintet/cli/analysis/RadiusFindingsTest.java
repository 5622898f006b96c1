package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Expect.none;
import static dev.quintet.cli.analysis.Expect.only;
import static dev.quintet.cli.analysis.Expect.withKeys;
import static dev.quintet.cli.analysis.Expect.withoutKeys;
import static dev.quintet.core.eap.EapMethod.AKA;
import static dev.quintet.core.eap.EapMethod.AKA_PRIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.Forgery;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import dev.quintet.wire.radius.SharedSecret;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Signatures and MPPE keys, on one hop and behind a proxy. */
class RadiusFindingsTest {
    private static final SharedSecret RIGHT = Recording.SECRET;
    private static final SharedSecret OTHER = Recording.secret("other");

    private final Recording accepted = new Bench().run(AKA_PRIME);

    @Test
    void aWrongSecretNamesItsSide() {
        only(signed(accepted, OTHER, OTHER), "wrong-secret", "check --secret");
        only(signed(accepted.part(0, 2), OTHER, RIGHT), "wrong-secret", "give the client the server's secret");
        only(signed(accepted.part(0, 3), OTHER, RIGHT), "wrong-secret", "the client has another secret");
        only(signed(accepted.part(0, 3), RIGHT, OTHER), "wrong-secret", "the server has another secret");
    }

    @Test
    void behindAProxyTheSecretFitsOneHop() {
        none(proxied(accepted, RIGHT, accepted, OTHER), "between nas and home has another secret");
        only(proxied(accepted, OTHER, accepted, OTHER), "wrong-secret", "proxy");
        assertThat(proxied(accepted, OTHER, accepted, RIGHT).keysByFrame())
                .containsOnlyKeys(4L, 5L, 6L, 7L, 13L, 14L, 15L, 16L);
    }

    @Test
    void wrongMppeKeys() {
        only(withKeys(accepted.withMsk(Forgery::flipLastBit)), "mppe-mismatch", "not the MSK");
        only(
                withKeys(accepted.withMsk(msk -> Octets.concat(msk.from(32), msk.slice(0, 32)))),
                "mppe-mismatch",
                "swapped");

        Recording keyless = new Recording(accepted.packets(), Optional.empty());
        only(withKeys(keyless), "mppe-mismatch", "no MS-MPPE keys");
        none(withoutKeys(keyless), "no MS-MPPE keys");
    }

    @Test
    void theFirstHopWithWrongMppeKeysIsNamed() {
        Recording spoiled = accepted.withMsk(Forgery::flipLastBit);

        only(proxied(spoiled, RIGHT, accepted, RIGHT), "mppe-mismatch", "Access-Accept of proxy");
        only(proxied(spoiled, RIGHT, spoiled, RIGHT), "mppe-mismatch", "Access-Accept of home");
        only(
                new Analyser(new Secrets(Optional.of(RIGHT), SubscriberKeys.NONE))
                        .analyse(hops(spoiled, RIGHT, accepted, RIGHT)),
                "mppe-mismatch",
                "of proxy has other MPPE keys");
    }

    @Test
    void aProxyThatPassesMppeKeysOnAsTheyAre() {
        List<CapturedMessage> messages =
                new ArrayList<>(accepted.radius("proxy", 1, RIGHT, RIGHT).messages());
        CapturedMessage last = messages.remove(messages.size() - 1);
        RadiusPacket request = last.request().orElseThrow();
        List<RadiusAttribute> ofHome = accepted.radius("home", 10, OTHER, OTHER)
                .messages()
                .get(messages.size())
                .radius()
                .orElseThrow()
                .all(RadiusAttribute.VENDOR_SPECIFIC);
        messages.add(Recording.message(
                last.frame(), EapPacket.success(3), RIGHT.reply(request, RadiusPacket.ACCESS_ACCEPT, ofHome), request));

        only(withKeys(accepted.on(List.of(hop(messages)))), "mppe-mismatch", "encrypt them again");
    }

    @Test
    void eapWithoutMessageAuthenticator() {
        EapPacket identity = accepted.packets().get(1);
        RadiusPacket unsigned = new RadiusPacket(
                RadiusPacket.ACCESS_REQUEST, 1, Octets.zeros(16), RadiusAttribute.eapMessage(identity.encode()));

        only(
                withKeys(accepted.part(0, 2).on(List.of(hop(List.of(Recording.message(1, identity, unsigned, null)))))),
                "malformed",
                "without Message-Authenticator");
    }

    @Test
    void aProxyThatRewritesTheOnlyIdentity() {
        Bench bench = new Bench();
        bench.settings.put("eap.request-identity", "false");
        bench.proxyFault = packet -> packet.type() == EapPacket.IDENTITY
                ? EapPacket.response(packet.identifier(), packet.type(), Octets.utf8("0001010000000001@home.example"))
                : packet;
        Recording near = bench.run(AKA);

        only(
                proxied(near, RIGHT, near.changing(bench.proxyFault), RIGHT),
                "other-identity",
                "@home.example\", and not");
    }

    private static Hop hop(List<CapturedMessage> messages) {
        return new Hop(Hop.Protocol.RADIUS, "nas", "proxy", messages);
    }

    private static Analysis signed(Recording recording, SharedSecret ofClient, SharedSecret ofServer) {
        return withKeys(recording.on(List.of(recording.radius("aaa", 1, ofClient, ofServer))));
    }

    private static Analysis proxied(Recording near, SharedSecret ofNear, Recording far, SharedSecret ofFar) {
        return withKeys(hops(near, ofNear, far, ofFar));
    }

    private static CapturedConversation hops(Recording near, SharedSecret ofNear, Recording far, SharedSecret ofFar) {
        return near.on(List.of(near.radius("proxy", 1, ofNear, ofNear), far.radius("home", 10, ofFar, ofFar)));
    }
}
