package dev.quintet.cli.analysis;

import static dev.quintet.cli.analysis.Expect.none;
import static dev.quintet.cli.analysis.Expect.only;
import static dev.quintet.cli.analysis.Expect.withKeys;
import static dev.quintet.cli.analysis.Expect.withoutKeys;
import static dev.quintet.core.eap.EapMethod.AKA;
import static dev.quintet.core.eap.EapMethod.AKA_PRIME;
import static dev.quintet.core.eap.EapMethod.SIM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.CapturedConversation;
import dev.quintet.cli.capture.CapturedConversation.Gap;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.wire.radius.SharedSecret;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a capture tells without any key, and what a partial one must not be taken for. */
class KeylessFindingsTest {
    private final Bench bench = new Bench();

    @Test
    void anAcceptThatAProxyKeptIsNoAnswerFromTheProxy() {
        Recording whole = bench.run(AKA);
        Recording waiting = whole.part(0, whole.packets().size() - 1);

        only(
                withKeys(waiting.on(List.of(
                        waiting.radius("proxy", 1, Recording.SECRET, Recording.SECRET),
                        whole.radius("home", 20, Recording.SECRET, Recording.SECRET)))),
                "no-answer",
                "The server proxy");
    }

    @Test
    void silenceNamesWhoFellSilent() {
        Recording whole = bench.run(AKA);

        only(withoutKeys(whole.part(0, 2)), "no-answer", "The server aaa", "knows this client's address");
        only(withoutKeys(whole.part(0, 4)), "no-answer", "The server aaa", "link to the HLR");
        only(withoutKeys(whole.part(0, 5)), "no-answer", "The client nas", "EAP-AKA Challenge in frame 4");
        only(withKeys(whole.part(0, 5).on(List.of(whole.part(0, 5).eapol()))), "no-answer", "The peer 02:");
    }

    @Test
    void aRejectThatAProxyMadeOfSilenceIsNoAnswer() {
        Recording asked = bench.run(AKA).part(0, 2);
        Recording refused = new Recording(List.of(asked.packets().get(1), EapPacket.failure(1)), Optional.empty());

        only(
                withKeys(refused.on(List.of(
                        refused.radius("proxy", 1, Recording.SECRET, Recording.SECRET),
                        asked.radius("home", 10, Recording.SECRET, Recording.SECRET)))),
                "no-answer",
                "The server home");
    }

    @Test
    void silenceAfterAMistakeIsNotASecondFinding() {
        bench.serverFault = Bench.spoiling(Subtype.AKA_CHALLENGE);
        only(withKeys(bench.run(AKA).part(0, 5)), "mac-mismatch", "The server's");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void noPartOfACleanConversationHasAFinding(EapMethod method) {
        Recording whole = bench.run(Bench.anonymous(method));
        int size = whole.packets().size();
        for (int i = 2; i < size; i++) {
            for (CapturedConversation partial : List.of(
                    whole.part(0, i).captured(Gap.END),
                    whole.part(0, i).captured(Gap.TRUNCATED),
                    whole.part(i, size).on(List.of(whole.part(i, size).eapol()), Gap.BEGINNING),
                    whole.without(i).on(List.of(whole.without(i).eapol()), Gap.PACKET))) {
                assertThat(withKeys(partial).findings())
                        .as("%s at packet %d", partial.gaps(), i)
                        .isEmpty();
            }
        }
    }

    @Test
    void aMaskedResIsNotWrong() {
        Recording masked = bench.run(AKA)
                .changing(packet -> EapPacket.parse(
                                Dissection.of(packet.encode(), Optional.empty()).masked())
                        .orThrow(IllegalStateException::new));
        SharedSecret zeros = Recording.secret("0");

        none(withKeys(masked.on(List.of(masked.radius("aaa", 1, zeros, zeros)), Gap.MASKED)), "masked");
    }

    @Test
    void aDowngradeIsToldByTheDBit() {
        bench.settings.put("eap.strict-bidding", "true");
        Recording refused = bench.run(AKA, AKA_PRIME);

        only(withoutKeys(refused), "bidding-down", "AT_BIDDING", "give --k");
        only(withKeys(refused), "bidding-down", "fits the given keys");
        none(withKeys(bench.run(AKA)));

        bench.memory.save(AKA, PeerMemory.EMPTY);
        bench.hlr = Bench.OTHER_KEYS;
        only(withKeys(bench.run(AKA)), "wrong-key", "did not make AUTN");
        none(withoutKeys(bench.run(Bench.anonymous(AKA))), "its Nak was forged");
    }

    @Test
    void aNakThatLostAkaPrimeOnTheWay() {
        bench.settings.put("eap.methods", "sim,aka-prime,aka");
        bench.proxyFault = packet -> packet.type() == EapPacket.NAK
                ? EapPacket.response(packet.identifier(), EapPacket.NAK, Octets.of(AKA.type()))
                : packet;
        only(withoutKeys(bench.run(Bench.anonymous(AKA_PRIME, AKA))), "bidding-down", "The peer runs EAP-AKA' too");
    }

    @Test
    void aKdfListMustNotChange() {
        bench.settings.put("eap.kdfs", "2,1");
        none(withKeys(bench.run(AKA_PRIME)));

        bench.memory.forgetReauth(AKA_PRIME);
        bench.serverFault = bench.editing(
                Subtype.AKA_CHALLENGE,
                message -> message.original().attributes().kdfs().size() == 3
                        ? message.with(AttributeType.AT_KDF.of(1))
                        : message);
        only(withoutKeys(bench.run(AKA_PRIME)), "bidding-down", "sent [1], and not [1, 2, 1]");
    }

    @Test
    void malformedRequests() {
        malformedRequest(AKA, message -> message.withUnknown(99), "attribute 99 is unknown");
        malformedRequest(AKA_PRIME, message -> message.without(AttributeType.AT_KDF), "no AT_KDF");
        malformedRequest(AKA_PRIME, message -> message.without(AttributeType.AT_KDF_INPUT), "AT_KDF_INPUT");
        malformedRequest(AKA_PRIME, message -> message.with(AttributeType.AT_AUTN.of(Octets.zeros(16))), "AMF");
        malformedRequest(SIM, message -> message.with(AttributeType.AT_RAND.of(Octets.zeros(16))), "not 1");
        malformedRequest(SIM, message -> message.with(AttributeType.AT_RAND.of(Octets.zeros(32))), "repeats");
        malformedRequest(
                AKA, message -> message.with(AttributeType.AT_CHECKCODE.of(Octets.zeros(20))), "server's AT_CHECKCODE");
    }

    @Test
    void malformedResponses() {
        bench.peerFault = bench.editing(Subtype.AKA_CHALLENGE, message -> message.without(AttributeType.AT_RES));
        only(withKeys(bench.run(AKA)), "malformed", "the peer's side", "AT_RES is missing");

        bench.peerFault = bench.editing(
                Subtype.AKA_CHALLENGE, message -> message.with(AttributeType.AT_CHECKCODE.of(Octets.EMPTY)));
        only(withKeys(bench.run(AKA)), "malformed", "peer's AT_CHECKCODE");

        bench.peerFault = Bench.on(
                Subtype.AKA_IDENTITY,
                message -> EapPacket.response(77, AKA.type(), message.packet().data()));
        only(withoutKeys(bench.run(AKA)), "malformed", "identifier 77");
    }

    @Test
    void encryptedDataThatDoesNotParse() {
        bench.serverFault = bench.editing(
                Subtype.AKA_CHALLENGE, message -> message.with(AttributeType.AT_ENCR_DATA.of(Octets.zeros(16))));
        only(withKeys(bench.run(AKA)), "malformed", "server's", "AT_ENCR_DATA");
    }

    @Test
    void aSuccessBeforeTheChallenge() {
        only(withoutKeys(bench.run(AKA).without(4).without(4)), "malformed", "accepted before");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void noDamageMakesTheAnalysisThrow(EapMethod method) {
        bench.cardSqn = 0x1000;
        Analyser analyser = new Analyser(Expect.ALL);
        Random random = new Random(3);
        int withFindings = 0;
        for (Recording whole : List.of(bench.run(method), bench.run(method))) {
            analyser.analyse(whole.captured());
            for (int i = 0; i < 400; i++) {
                Recording damaged = whole.changing(packet -> random.nextInt(4) > 0 ? packet : damage(packet, random));
                withFindings += analyser.analyse(damaged.on(List.of(damaged.eapol())))
                        .findings()
                        .size();
            }
        }
        assertThat(withFindings).isPositive();
    }

    private static EapPacket damage(EapPacket packet, Random random) {
        Octets bytes = packet.encode();
        return EapPacket.parse(bytes.overwrite(random.nextInt(bytes.size()), Octets.of(random.nextInt(24))))
                .toOptional()
                .orElse(packet);
    }

    private void malformedRequest(EapMethod method, UnaryOperator<Forgery> edit, String problem) {
        bench.serverFault = bench.editing(Bench.challenge(method), edit);
        Recording recording = bench.run(method);
        only(withoutKeys(recording), "malformed", "server's", problem);
    }
}
