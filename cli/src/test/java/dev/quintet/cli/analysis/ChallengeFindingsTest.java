package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Expect.none;
import static dev.quintet.cli.analysis.Expect.only;
import static dev.quintet.cli.analysis.Expect.withKeys;
import static dev.quintet.cli.analysis.Expect.withoutKeys;
import static dev.quintet.core.eap.EapMethod.AKA;
import static dev.quintet.core.eap.EapMethod.AKA_PRIME;
import static dev.quintet.core.eap.EapMethod.SIM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.MilenageConstants;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.SimCard.AkaAnswer;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Event;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One mistake in a full authentication gives one finding, which names its side. */
class ChallengeFindingsTest {
    private static final Octets WLAN = Octets.utf8("WLAN");

    private final Bench bench = new Bench();

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theNetworkHasTheKeysInAnotherWay(EapMethod method) {
        bench.hlr = Milenage.withOp(Bench.K, Bench.KEYS.opc());
        only(withKeys(bench.run(method)), "op-as-opc", "takes the given OPc for OP", "correct the network's");

        bench.hlr = new Milenage(Bench.KEYS.opc(), Bench.K);
        only(withKeys(bench.run(method)), "k-opc-swapped", "correct the network's");

        bench.hlr = Credentials.parse(
                        Map.of("algorithm", "xor", "k", Bench.K.reveal().hex()))
                .toOptional()
                .flatMap(Credentials::aka)
                .orElseThrow();
        only(withKeys(bench.run(method)), "wrong-key", "runs xor and not milenage");

        bench.hlr = Bench.OTHER_KEYS;
        only(withKeys(bench.run(method)), "wrong-key", "did not make", "correct the network's");
        none(withoutKeys(bench.run(method)), "--k with --opc or --op");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void onlyTheGivenKeysAreWrong(EapMethod method) {
        Recording accepted = bench.run(method);

        Analysis misread = given(new Milenage(Bench.K, Bench.OP), accepted);
        only(misread, "op-as-opc", "the mistake is in the given keys");
        assertThat(misread.keysByFrame()).as("the reading that fits is used").isNotEmpty();
        only(given(Bench.OTHER_KEYS, accepted), "wrong-key", "the mistake is in the given keys");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void onlyTheCardsKeysAreWrong(EapMethod method) {
        bench.card = Bench.OTHER_KEYS;
        only(withKeys(bench.run(method)), "wrong-key", "The network has the given keys", "the card has other keys");
    }

    @ParameterizedTest
    @EnumSource(names = {"AKA", "AKA_PRIME"})
    void aResynchronisationGivesBothSqnsEvenIfItSucceeds(EapMethod method) {
        bench.cardSqn = 0xf1e8a523a36dL;
        Recording mended = bench.run(method);

        only(withKeys(mended), "sqn-behind", "000000000020 is not above the card's f1e8a523a36d", "resynchronised");
        only(withoutKeys(mended), "sqn-behind", "For both SQNs, give --k");
    }

    @Test
    void anAutsThatFitsTheGivenKeysPutsTheMistakeOnTheNetwork() {
        bench.cardTestsSqnFirst = true;
        bench.hlr = new Milenage(Bench.KEYS.opc(), Bench.K);
        only(withKeys(bench.run(EapMethod.AKA)), "k-opc-swapped", "correct the network's");

        bench.hlr = Bench.OTHER_KEYS;
        only(withKeys(bench.run(EapMethod.AKA)), "wrong-key", "correct the network's");
    }

    @Test
    void aResynchronisationThatFailsIsStillOneFinding() {
        bench.cardSqn = 0x1000;
        bench.hlrIgnoresAuts = true;
        only(withKeys(bench.run(AKA)), "sqn-behind", "refused the next SQN too");

        bench.settings.put("eap.resync", "false");
        bench.hlrSqn = 1L << 40;
        only(withKeys(bench.run(AKA)), "sqn-behind", "too far ahead", "did not resynchronise");
    }

    @Test
    void aWrongMacS() {
        bench.cardSqn = 0x1000;
        bench.cardFault = answer -> new AkaAnswer.OutOfSync(new Auts(
                Forgery.flipLastBit(((AkaAnswer.OutOfSync) answer).auts().bytes())));
        only(withKeys(bench.run(AKA)), "mac-mismatch", "MAC-S in the peer's AUTS");
    }

    @Test
    void thePeersResIsWrongOrShort() {
        bench.cardFault =
                answer -> new AkaAnswer.Accepted(new Secret(Octets.zeros(8)), ((AkaAnswer.Accepted) answer).keys());
        only(withKeys(bench.run(AKA_PRIME)), "res-mismatch", "The peer's RES is wrong");
        none(withoutKeys(bench.run(AKA_PRIME)), "notification 16384", "--keys FILE");

        bench.cardFault = answer -> answer;
        bench.card = milenage(4, 1);
        only(withKeys(bench.run(AKA)), "res-mismatch", "has 4 bytes", "has 8");

        bench.hlr = bench.card;
        none(withKeys(bench.run(AKA)), "has 4 bytes");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theServerExpectsAnotherRes(EapMethod method) {
        bench.hlr = milenage(4, 2);
        only(withKeys(bench.run(method)), "res-mismatch", "The server expects another");
    }

    @Test
    void theCardHasTheOtherSresDerivation() {
        bench.card = milenage(8, 2);
        only(withKeys(bench.run(SIM)), "res-mismatch", "The peer's card makes SRES");

        bench.hlr = bench.card;
        none(withKeys(bench.run(SIM)), "--sres-derivation");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aWrongMacNamesItsSide(EapMethod method) {
        bench.peerFault = Bench.spoiling(Bench.challenge(method));
        only(withKeys(bench.run(method)), "mac-mismatch", "The peer's AT_MAC is wrong");

        bench.serverFault = bench.peerFault;
        only(withKeys(bench.run(method)), "mac-mismatch", "The server's AT_MAC in the challenge is wrong");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aWrongMacInANotification(EapMethod method) {
        bench.serverFault = Bench.spoiling(Subtype.NOTIFICATION);
        only(withKeys(bench.run(method)), "mac-mismatch", "The server's AT_MAC in the notification");
    }

    @Test
    void aDamagedAutnIsNoWrongKey() {
        bench.hlrFault = good -> new Quintet(
                good.rand(), new Autn(Forgery.flipLastBit(good.autn().bytes())), good.xres(), good.keys());
        only(withKeys(bench.run(AKA)), "mac-mismatch", "MAC in the network's AUTN");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void theServerUsesAnIdentityWithoutItsRealm(EapMethod method) {
        String bare = Nai.permanent(method, Bench.IMSI, "").toString();
        bench.proxyFault = bench.editing(
                Subtype.identityRound(method),
                message -> message.with(AttributeType.AT_IDENTITY.of(Octets.utf8(bare))));

        only(withKeys(bench.run(method)), "other-identity", "The server derived", '"' + bare + '"', bare + "@wlan.");
    }

    @Test
    void thePeerUsesItsOuterIdentity() {
        bench.peerFault = Bench.on(
                Subtype.AKA_CHALLENGE,
                response -> Bench.signed(
                        response,
                        KeySchedule.aka(Nai.of("anonymous@example.org"), plain())
                                .method()));
        only(
                withKeys(bench.run(Bench.anonymous(AKA))),
                "other-identity",
                "The peer derived",
                "\"anonymous@example.org\"");
    }

    @Test
    void eitherSideUsesAnotherNetworkName() {
        bench.peerFault = signedWith(keys -> keys.bind(Octets.utf8("HRPD"), bench.lastQuintet.autn()));
        only(
                withKeys(bench.run(AKA_PRIME)),
                "other-network-name",
                "The peer derived",
                "\"HRPD\", and not from \"WLAN\"");

        bench.peerFault = packet -> packet;
        bench.settings.put("eap.network-name", "WLAN:lab");
        bench.hlrFault = good -> {
            AkaKeys.Bound bound = plain().bind(WLAN, good.autn());
            return withKeysOf(good, new AkaKeys.Bound(bound.ckPrime(), bound.ikPrime(), Octets.utf8("WLAN:lab")));
        };
        only(
                withKeys(bench.run(AKA_PRIME)),
                "other-network-name",
                "The server derived",
                "\"WLAN\", and not from \"WLAN:lab\"");
    }

    @Test
    void eitherSideTransformsTheKeysTwice() {
        bench.peerFault = signedWith(keys -> boundAsPlain().bind(WLAN, bench.lastQuintet.autn()));
        only(withKeys(bench.run(AKA_PRIME)), "keys-transformed-twice", "The peer took CK' and IK'");

        bench.hlrFault = good -> withKeysOf(good, boundAsPlain());
        only(withKeys(bench.run(AKA_PRIME)), "keys-transformed-twice", "The server took CK' and IK'");
        only(withKeys(bench.run(AKA)), "mac-mismatch", "for the CK and IK that EAP-AKA needs");
    }

    @Test
    void theServerMisusesCkAndIk() {
        bench.hlrFault = good -> withKeysOf(good, new AkaKeys.Plain(plain().ik(), plain().ck()));
        only(withKeys(bench.run(AKA)), "mac-mismatch", "The server took CK for IK");

        bench.hlrFault = good -> withKeysOf(good, new AkaKeys.Bound(plain().ck(), plain().ik(), WLAN));
        only(withKeys(bench.run(AKA_PRIME)), "mac-mismatch", "without binding them");
    }

    @Test
    void twoEndsThatShareAMistakeGetANote() {
        bench.hlrFault = good -> withKeysOf(good, new AkaKeys.Plain(plain().ik(), plain().ck()));
        bench.cardFault = answer ->
                new AkaAnswer.Accepted(bench.lastQuintet.xres(), new AkaKeys.Plain(plain().ik(), plain().ck()));
        none(withKeys(bench.run(AKA)), "This peer did the same");
    }

    @Test
    void aPeerThatRefusesARightChallengeShowsNoCause() {
        bench.cardFault = answer -> new AkaAnswer.Accepted(bench.lastQuintet.xres(), boundAsPlain());
        none(withKeys(bench.run(AKA)), "client error 0", "sent no AT_MAC");
    }

    @Test
    void aRefusalByPolicyIsNoFinding() {
        bench.authorisation = new Event.CallFailed(Cause.BARRED.because("barred"));
        none(withKeys(bench.run(AKA)), "The peer's response is right", "1026");
        none(withKeys(bench.run(Bench.peer(AKA).withImsi(new Imsi("001019999999999")))), "before any challenge");

        bench.settings.put("eap.methods", "aka");
        none(withKeys(bench.run(SIM)), "Nak");
    }

    private static Analysis given(Milenage keys, Recording recording) {
        return new Analyser(
                        new Secrets(Expect.ALL.radius(), SubscriberKeys.single(Credentials.of(keys), Optional.empty())))
                .analyse(recording.captured());
    }

    private static Milenage milenage(int resSize, int sresDerivation) {
        return new Milenage(Bench.K, Bench.KEYS.opc(), MilenageConstants.STANDARD, resSize, sresDerivation);
    }

    private static Quintet withKeysOf(Quintet quintet, AkaKeys keys) {
        return new Quintet(quintet.rand(), quintet.autn(), quintet.xres(), keys);
    }

    private UnaryOperator<EapPacket> signedWith(Function<AkaKeys.Plain, AkaKeys.Bound> binding) {
        return Bench.on(
                Subtype.AKA_CHALLENGE,
                response -> Bench.signed(
                        response,
                        KeySchedule.akaPrime(bench.state.identity(), binding.apply(plain()))
                                .method()));
    }

    private AkaKeys.Plain plain() {
        return (AkaKeys.Plain) bench.lastQuintet.keys();
    }

    private AkaKeys.Plain boundAsPlain() {
        AkaKeys.Bound bound = plain().bind(WLAN, bench.lastQuintet.autn());
        return new AkaKeys.Plain(bound.ckPrime(), bound.ikPrime());
    }
}
