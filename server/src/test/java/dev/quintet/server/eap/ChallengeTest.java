package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Sqn;
import dev.quintet.server.TestCard;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The challenge round, and what follows it. */
class ChallengeTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource({"SIM, CLIENT_ERROR", "AKA, NETWORK_AUTH_REJECTED", "AKA_PRIME, NETWORK_AUTH_REJECTED"})
    void aWrongKeyIsExplained(EapMethod method, Cause cause) {
        bench.card.keys = TestCard.WRONG_KEYS;
        assertThat(bench.run(method).rejected(cause)).contains("OP/OPc");
    }

    @ParameterizedTest
    @CsvSource({"SIM, SIM_CHALLENGE", "AKA, AKA_CHALLENGE", "AKA_PRIME, AKA_CHALLENGE"})
    void aWrongMacFailsAtEitherEnd(EapMethod method, Subtype challenge) {
        bench.toServer = Bench.spoiling(challenge);
        Bench.Run run = bench.run(method);
        run.rejected(Cause.MAC_MISMATCH);
        assertThat(run.sent()).endsWith("AT_NOTIFICATION=16384");

        bench.toPeer = Bench.spoiling(challenge);
        assertThat(((PeerStep.Failed) bench.run(method).peer()).failure().cause())
                .isEqualTo(PeerFailure.Cause.MAC_MISMATCH);
    }

    @Test
    void aShortResIsItsOwnCause() {
        bench.card.fault = answer -> answer instanceof SimCard.AkaAnswer.Accepted accepted
                ? new SimCard.AkaAnswer.Accepted(accepted.res().slice(0, 4), accepted.keys())
                : answer;
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.RES_MISMATCH)).contains("4 bytes", "8 bytes");
    }

    @Test
    void theMacCoversTheBytesAsTheyArrived() {
        bench.toServer = packet -> {
            if (!packet.data().startsWith(Octets.of(1))) {
                return packet;
            }
            // Reserved bytes that are not zero, AT_MAC first, and an unknown skippable attribute.
            Octets rest = packet.data().slice(3, packet.data().size() - 20);
            EapPacket unsigned = EapPacket.response(
                    packet.identifier(),
                    packet.type(),
                    Octets.concat(
                            Octets.fromHex("01 abcd 0b05 ffff"), Octets.zeros(16), Octets.fromHex("f001 1234"), rest));
            Octets mac = bench.state.keys().orElseThrow().mac(unsigned.encode(), Octets.EMPTY);
            return EapPacket.response(
                    packet.identifier(), packet.type(), unsigned.data().overwrite(7, mac));
        };
        assertThat(bench.run(EapMethod.AKA).accepted().responses())
                .anyMatch(packet -> packet.data().startsWith(Octets.fromHex("01abcd")));
    }

    @Test
    void anUnknownAttributeThatIsNotSkippableFailsAtEitherEnd() {
        bench.toServer = bench.editing(Subtype.AKA_CHALLENGE, message -> message.withUnknown(127));
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.PROTOCOL_ERROR))
                .contains("attribute 127 is unknown and not skippable");
        bench.toPeer = bench.toServer;
        bench.run(EapMethod.AKA).rejected(Cause.CLIENT_ERROR);
    }

    @ParameterizedTest
    @EnumSource(names = {"AKA", "AKA_PRIME"})
    void theCheckcodeFindsATamperedIdentityRound(EapMethod method) {
        bench.toServer = bench.editing(Subtype.AKA_IDENTITY, message -> message.withUnknown(200));
        assertThat(((PeerStep.Failed) bench.run(method).peer()).failure().explanation())
                .contains("AT_CHECKCODE");

        bench.toServer =
                bench.editing(Subtype.AKA_CHALLENGE, message -> message.with(AttributeType.AT_CHECKCODE.flag()));
        assertThat(bench.run(method).rejected(Cause.PROTOCOL_ERROR)).contains("AT_CHECKCODE");
    }

    @Test
    void biddingDownIsRefusedOnlyByAPeerThatCouldDoBetter() {
        bench.configure("eap.strict-bidding=true");
        bench.run(EapMethod.AKA, EapMethod.AKA_PRIME).rejected(Cause.NETWORK_AUTH_REJECTED);
        bench.configure("eap.strict-bidding=true", "eap.methods=aka,aka-prime");
        bench.run(EapMethod.AKA, EapMethod.AKA_PRIME).accepted();
    }

    @ParameterizedTest
    @CsvSource({"0anonymous, 0", "6anonymous, 32768", "1anonymous, 32768", "anonymous, 32768"})
    void theDBitIsSetOnlyWhereANakLedToAka(String outer, int bidding) {
        Bench.Run run =
                bench.run(TestCard.peer(EapMethod.AKA).withIdentities(Optional.empty(), Optional.of(Nai.of(outer))));
        assertThat(run.accepted().requests().stream()
                        .flatMap(request -> MethodMessage.parse(request).toOptional().stream())
                        .flatMap(request -> request.attributes().numbers(AttributeType.AT_BIDDING).stream()))
                .containsExactly(bidding);
    }

    @Test
    void theKdfIsNegotiatedWithOneVector() {
        bench.configure("eap.kdfs=7,1");
        assertThat(bench.run(EapMethod.AKA_PRIME).accepted().sent())
                .filteredOn(name -> name.startsWith("AT_KDF="))
                .containsExactly("AT_KDF=7", "AT_KDF=1", "AT_KDF=1", "AT_KDF=7", "AT_KDF=1");
        assertThat(bench.hlr.asked).hasSize(1);
    }

    @Test
    void keysThatAnHssHasBoundAreNotBoundAgain() {
        bench.configure("eap.network-name=HRPD");
        bench.hlr.fault = binding("HRPD");
        assertThat(bench.run(EapMethod.AKA_PRIME).accepted().sent()).contains("AT_KDF_INPUT=HRPD");
        assertThat(((Action.FetchQuintet) bench.hlr.asked.get(0)).networkName()).isEqualTo(Octets.utf8("HRPD"));

        bench.memory.forgetReauth(EapMethod.AKA_PRIME);
        bench.hlr.fault = binding("WLAN");
        bench.run(EapMethod.AKA_PRIME).rejected(Cause.BAD_VECTOR);
        bench.run(EapMethod.AKA).rejected(Cause.BAD_VECTOR);
    }

    @Test
    void aPeerRefusesAnotherNetworkName() {
        bench.run(TestCard.peer(EapMethod.AKA_PRIME).withChallengePolicy("HRPD", 2))
                .rejected(Cause.NETWORK_AUTH_REJECTED);
        bench.run(TestCard.peer(EapMethod.AKA_PRIME).withChallengePolicy("WLAN:lab", 2))
                .accepted();
    }

    @Test
    void onlyAkaPrimeNeedsTheSeparationBit() {
        bench.hlr.fault = event ->
                new Event.QuintetIssued(TestCard.KEYS.quintet(new Rand(Octets.zeros(16)), new Sqn(64), Amf.ZERO));
        assertThat(bench.run(EapMethod.AKA_PRIME).rejected(Cause.BAD_VECTOR)).contains("AMF 0000");
        bench.run(EapMethod.AKA).accepted();
    }

    @ParameterizedTest
    @CsvSource({"AKA, 0b604a81eca8", "AKA_PRIME, f1e8a523a36d", "AKA_PRIME, 16f3b3f70fc2"})
    void oneResynchronisationMendsTheSqn(EapMethod method, String sqn) {
        bench.card.sqn = Sqn.of(Octets.fromHex(sqn));
        assertThat(bench.run(method).accepted().answered()).containsOnlyOnce(Subtype.SYNCHRONIZATION_FAILURE);
    }

    @Test
    void aSynchronizationFailureMayLackTheKdfCopiesButNotChangeThem() {
        bench.card.sqn = new Sqn(1 << 20);
        bench.toServer =
                bench.editing(Subtype.SYNCHRONIZATION_FAILURE, message -> message.with(AttributeType.AT_KDF.of(2)));
        bench.run(EapMethod.AKA_PRIME).rejected(Cause.PROTOCOL_ERROR);
        bench.toServer =
                bench.editing(Subtype.SYNCHRONIZATION_FAILURE, message -> message.without(AttributeType.AT_KDF));
        assertThat(bench.run(EapMethod.AKA_PRIME).accepted().answered()).contains(Subtype.SYNCHRONIZATION_FAILURE);
    }

    @Test
    void aResynchronisationFailsCleanly() {
        bench.card.fault = answer -> new SimCard.AkaAnswer.OutOfSync(new Auts(Octets.zeros(Auts.SIZE)));
        bench.run(EapMethod.AKA).rejected(Cause.RESYNC_FAILED);

        bench.card.fault = answer -> answer;
        bench.card.sqn = new Sqn(1 << 20);
        bench.hlr.fault = event -> new Event.QuintetIssued(
                TestCard.KEYS.quintet(((Event.QuintetIssued) event).quintet().rand(), Sqn.ZERO, Amf.DEFAULT));
        bench.run(EapMethod.AKA).rejected(Cause.RESYNC_REPEATED);

        bench.hlr.fault = event ->
                new Event.QuintetIssued(TestCard.KEYS.quintet(new Rand(Octets.zeros(16)), Sqn.ZERO, Amf.DEFAULT));
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.BAD_VECTOR)).contains("RAND");

        bench.configure("eap.resync=false");
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.RESYNC_FAILED)).contains("quintet.eap.resync");
    }

    @Test
    void tripletsAreCollectedFromAStingyHlrButNeverRepeated() {
        bench.hlr.fault = event -> new Event.TripletsIssued(
                ((Event.TripletsIssued) event).triplets().subList(0, 1));
        bench.run(EapMethod.SIM).accepted();
        assertThat(bench.hlr.asked)
                .extracting(call -> ((Action.FetchTriplets) call).count())
                .containsExactly(3, 2, 1);

        bench.memory.forgetReauth(EapMethod.SIM);
        bench.hlr.fault = event ->
                new Event.TripletsIssued(Collections.nCopies(3, TestCard.KEYS.triplet(new Rand(Octets.zeros(16)))));
        Bench.Run run = bench.run(EapMethod.SIM);
        assertThat(run.rejected(Cause.BAD_VECTOR)).contains("in 5 requests");
        assertThat(run.asked()).doesNotContain(Subtype.SIM_CHALLENGE);
    }

    @Test
    void twoTripletsServeUnlessThePeerWantsThree() {
        bench.configure("eap.triplets=2");
        assertThat(bench.run(TestCard.peer(EapMethod.SIM).withChallengePolicy("", 3))
                        .rejected(Cause.CLIENT_ERROR))
                .contains("insufficient number");
        bench.run(EapMethod.SIM).accepted();
    }

    @Test
    void onlyVersionOneIsNegotiated() {
        bench.toServer =
                bench.editing(Subtype.SIM_START, message -> message.with(AttributeType.AT_SELECTED_VERSION.of(2)));
        assertThat(bench.run(EapMethod.SIM).rejected(Cause.PROTOCOL_ERROR)).contains("not offered");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void resultIndicationsNeedBothEnds(boolean server, boolean peer) {
        bench.configure("eap.result-indication=" + server);
        for (int run = 0; run < 2; run++) {
            assertThat(bench.run(TestCard.peer(EapMethod.AKA).withResultIndication(peer))
                            .accepted()
                            .sent()
                            .contains("AT_NOTIFICATION=32768"))
                    .isEqualTo(server && peer);
        }
    }

    @ParameterizedTest
    @CsvSource({"BARRED, 1026", "NOT_SUBSCRIBED, 1031", "HLR_UNAVAILABLE, 0"})
    void aRefusalAfterAuthenticationIsAProtectedNotification(Cause cause, int code) {
        bench.run(EapMethod.SIM).accepted();
        bench.hlr.standing = new Event.CallFailed(cause.because("refused"));
        for (boolean fast : List.of(true, false)) {
            Bench.Run run = bench.run(EapMethod.SIM);
            run.rejected(cause);
            assertThat(run.state().isFast()).isEqualTo(fast);
            assertThat(((PeerStep.Failed) run.peer()).failure().explanation()).contains("notification " + code);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noAcceptLeavesWithoutItsStore(boolean indication) {
        bench.storeAnswer = new Event.CallFailed(Cause.STORE_UNAVAILABLE.because("down"));
        Bench.Run run = bench.run(TestCard.peer(EapMethod.AKA).withResultIndication(indication));
        run.rejected(Cause.STORE_UNAVAILABLE);
        assertThat(run.asked()).containsOnlyOnce(Subtype.NOTIFICATION);
    }

    private static UnaryOperator<Event> binding(String name) {
        return event -> {
            Quintet plain = ((Event.QuintetIssued) event).quintet();
            return new Event.QuintetIssued(new Quintet(
                    plain.rand(),
                    plain.autn(),
                    plain.xres(),
                    ((AkaKeys.Plain) plain.keys()).bind(Octets.utf8(name), plain.autn())));
        };
    }
}
