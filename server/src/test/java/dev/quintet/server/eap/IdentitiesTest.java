package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.server.TestCard;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who the peer says it is, and how the server finds out. */
class IdentitiesTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void fullThenFastThenByPseudonym(EapMethod method) {
        assertThat(bench.run(method).accepted().state().identity().imsi()).contains(TestCard.IMSI);
        assertThat(bench.run(method).accepted().state().isFast()).isTrue();
        assertThat(bench.run(method).accepted().state().isFast()).isTrue();
        assertThat(bench.hlr.asked).hasSize(1);

        bench.memory.forgetReauth(method);
        Bench.Run byPseudonym = bench.run(method).accepted();
        assertThat(byPseudonym.state().identity().kind()).contains(IdentityKind.PSEUDONYM);
        assertThat(byPseudonym.responses())
                .noneMatch(packet -> packet.data().latin1().contains(TestCard.IMSI.digits()));
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void forgottenIdentitiesFallBackWithoutALoop(EapMethod method) {
        bench.run(method).accepted();
        bench.identities.clear();
        assertThat(bench.run(method).accepted().identityRequests())
                .containsExactly("AT_FULLAUTH_ID_REQ", "AT_PERMANENT_ID_REQ");

        bench.identities.clear();
        PeerSettings anonymous = TestCard.peer(method)
                .withIdentities(
                        Optional.empty(), Optional.of(Nai.of(method.prefix(IdentityKind.PERMANENT) + "anonymous")));
        assertThat(bench.run(anonymous).accepted().identityRequests())
                .containsExactly("AT_ANY_ID_REQ", "AT_FULLAUTH_ID_REQ", "AT_PERMANENT_ID_REQ");
    }

    @Test
    void aConservativePeerWithholdsItsImsi() {
        bench.run(EapMethod.AKA).accepted();
        bench.identities.clear();
        bench.run(TestCard.peer(EapMethod.AKA).withConservativePolicy(true)).rejected(Cause.CLIENT_ERROR);
        assertThat(bench.hlr.asked).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"anonymous@example.org", "0anonymous@example.org", "ANONYMOUS", "@example.org", ""})
    void anAnonymousIdentityGetsARequestAndNoLookUp(String outer) {
        bench.configure("eap.request-identity=false");
        Bench.Run run =
                bench.run(TestCard.peer(EapMethod.AKA).withIdentities(Optional.empty(), Optional.of(Nai.of(outer))));
        assertThat(run.accepted().identityRequests()).containsOnly("AT_ANY_ID_REQ");
        assertThat(bench.hlr.asked)
                .containsExactly(new Action.FetchQuintet(TestCard.IMSI, Octets.EMPTY, Optional.empty()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0001010000000001",
                "0001010000000001@wlan.mnc001.mcc001.3gppnetwork.org",
                "0001010000000001@NAI.EPC.MNC001.MCC001.3GPPNETWORK.ORG",
                "wlan.mnc001.mcc001.3gppnetwork.org!0001010000000001@visited.example",
                "0001000000000001@wlan.mnc000.mcc001.3gppnetwork.org",
                "0001410000000001@wlan.mnc410.mcc001.3gppnetwork.org"
            })
    void everyFormOfPermanentIdentityWorksAndKeysUseItsExactBytes(String identity) {
        PeerSettings peer =
                TestCard.peer(EapMethod.AKA).withIdentities(Optional.of(Nai.of(identity)), Optional.empty());
        assertThat(bench.run(peer).accepted().state().identity()).isEqualTo(Nai.of(identity));
        assertThat(bench.run(peer).accepted().state().isFast()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"001010000000001, UNKNOWN_SUBSCRIBER", "244070100000001, BAD_IDENTITY"})
    void aBareImsiIsNamedInTheExplanation(String imsi, Cause cause) {
        assertThat(bench.run(TestCard.peer(EapMethod.AKA).withIdentities(Optional.of(Nai.of(imsi)), Optional.empty()))
                        .rejected(cause))
                .contains("bare IMSI");
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void thePrefixPicksTheMethodAndANakChangesIt(EapMethod method) {
        assertThat(bench.run(method).accepted().responses()).noneMatch(packet -> packet.type() == EapPacket.NAK);

        String other = method == EapMethod.SIM ? "0anonymous" : "1anonymous";
        Bench.Run run = bench.run(TestCard.peer(method).withIdentities(Optional.empty(), Optional.of(Nai.of(other))));
        assertThat(run.accepted().responses()).anyMatch(packet -> packet.type() == EapPacket.NAK);
    }

    @Test
    void aPhoneThatTriesEapSimAtAnAkaOnlyServer() {
        bench.configure("eap.methods=aka");
        assertThat(bench.run(EapMethod.SIM).rejected(Cause.NO_COMMON_METHOD)).contains("[18]", "EAP-AKA (23)");
        assertThat(bench.run(EapMethod.SIM, EapMethod.AKA).accepted().state().method())
                .contains(EapMethod.AKA);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void withoutTemporaryIdentitiesOnlyThePermanentOneIsAskedFor(EapMethod method) {
        bench.configure("pseudonyms.enabled=false", "reauth.enabled=false");
        assertThat(bench.run(method).accepted().identityRequests()).containsExactly("AT_PERMANENT_ID_REQ");
        assertThat(bench.identities).isEmpty();
        assertThat(bench.memory.load(method)).isEqualTo(PeerMemory.EMPTY);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void fastReauthenticationEndsAtItsMaximumCount(EapMethod method) {
        bench.configure("reauth.max-count=2");
        assertThat(Stream.generate(() -> bench.run(method).accepted().state().isFast())
                        .limit(5))
                .containsExactly(false, true, true, false, true);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aCounterThatIsTooSmallLeadsToAFullAuthentication(EapMethod method) {
        bench.run(method).accepted();
        PeerMemory known = bench.memory.load(method);
        PeerMemory.Reauth reauth = known.reauth().orElseThrow();
        bench.memory.save(
                method,
                new PeerMemory(
                        known.pseudonym(), Optional.of(new PeerMemory.Reauth(reauth.identity(), reauth.keys(), 7))));

        Bench.Run run = bench.run(method).accepted();
        assertThat(run.asked()).contains(Subtype.REAUTHENTICATION);
        assertThat(run.state().isFast()).isFalse();
    }

    @Test
    void aContextOfAnotherNetworkNameIsNotResumed() {
        bench.run(EapMethod.AKA_PRIME).accepted();
        bench.configure("eap.network-name=HRPD");
        assertThat(bench.run(EapMethod.AKA_PRIME).accepted().asked()).doesNotContain(Subtype.REAUTHENTICATION);
    }

    @ParameterizedTest
    @EnumSource(EapMethod.class)
    void aFailedOrAbandonedConversationChangesNoStore(EapMethod method) {
        bench.run(method).accepted();
        Map<String, Event> before = Map.copyOf(bench.identities);

        bench.toServer = Bench.spoiling(Subtype.REAUTHENTICATION);
        bench.run(method).rejected(Cause.MAC_MISMATCH);

        bench.toPeer =
                packet -> packet.data().startsWith(Octets.of(12)) ? EapPacket.response(0, 0, Octets.EMPTY) : packet;
        assertThat(bench.run(method).state().abandoned().explanation())
                .contains("did not answer " + method.title() + " Notification");
        assertThat(bench.identities).isEqualTo(before);
    }
}
