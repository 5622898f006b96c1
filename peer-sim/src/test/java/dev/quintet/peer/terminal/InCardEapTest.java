package dev.quintet.peer.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.ApduChannel;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.Entry;
import dev.quintet.card.uicc.SoftwareCard;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerFailure;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.peer.nas.Supplicant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What both terminals do when the method runs inside the card. */
@ParameterizedClass
@ValueSource(strings = {"wlan-sim", "uicc-eap"})
class InCardEapTest {
    private final String via;
    private final SoftwareCard card = Cards.with(Map.of());

    InCardEapTest(String via) {
        this.via = via;
    }

    static Supplicant open(String via, ApduChannel card) {
        return via.equals("wlan-sim")
                ? WlanSimTerminal.open(card, Octets.fromHex(WlanSimCodings.DEFAULT_AID), Cards.NO_PIN)
                        .handler(Optional.empty(), false)
                : UiccEapTerminal.open(card, List.of(EapMethod.SIM), Cards.NO_PIN)
                        .conversation(Optional.empty());
    }

    private KeySchedule.Keys authenticate(ApduChannel channel) {
        SimNetwork network = new SimNetwork(open(via, channel));
        assertThat(network.authenticate())
                .isEqualTo(new PeerStep.Succeeded(network.keys().session()));
        return network.keys();
    }

    @Test
    void chainsALongChallengeInBothEditionsAndUnderEitherStatusWord() {
        authenticate(Cards.answering(card, "^9f(..)$", "61$1"));
        authenticate(Cards.answering(Cards.with(Map.of(Entry.EAP_EDITION, "published")), "^61(..)$", "9f$1"));
    }

    @Test
    void fallsBackToAFullAuthenticationAfterAStaleCounter() {
        MethodKeys keys = authenticate(card).method();
        SimNetwork network = new SimNetwork(open(via, card));
        assertThat(network.identify().toString()).startsWith("555");
        assertThat(network.reauthenticate(keys, 0)).contains(Subtype.REAUTHENTICATION);
        assertThat(network.send(EapPacket.success(0))).isInstanceOf(PeerStep.Discard.class);
        network.start(List.of());
        network.challenge();
        assertThat(network.send(EapPacket.success(0)))
                .isEqualTo(new PeerStep.Succeeded(network.keys().session()));
    }

    @Test
    void aConservativeCardWithholdsTheImsi() {
        SoftwareCard conservative = Cards.with(Map.of(Entry.IMSI_POLICY, "conservative"));
        authenticate(conservative);
        Supplicant peer = open(via, conservative);
        SimNetwork network = new SimNetwork(peer);
        assertThat(network.start(List.of(IdentityRequest.FULL_AUTH))).contains(Subtype.SIM_START);
        assertThat(network.start(List.of(IdentityRequest.PERMANENT))).contains(Subtype.CLIENT_ERROR);
        assertThat(peer.failure().map(PeerFailure::cause)).contains(PeerFailure.Cause.POLICY);
    }

    @Test
    void refusesAnIdentityRoundThatIsNoStricter() {
        SimNetwork network = new SimNetwork(open(via, card));
        assertThat(network.start(List.of(IdentityRequest.ANY))).contains(Subtype.SIM_START);
        assertThat(network.start(List.of(IdentityRequest.ANY))).contains(Subtype.CLIENT_ERROR);
    }

    @Test
    void refusesAChallengeWithoutAStartAndAnUnknownVersion() {
        assertThat(new SimNetwork(open(via, card)).challenge()).contains(Subtype.CLIENT_ERROR);
        SimNetwork network = new SimNetwork(open(via, card));
        assertThat(network.ask(network.request(Subtype.SIM_START)
                        .add(AttributeType.AT_VERSION_LIST.of(Octets.of(0, 2)))
                        .build()))
                .contains(Subtype.CLIENT_ERROR);
    }

    @Test
    void answersARetransmissionAlikeAndNaksOtherMethods() {
        SimNetwork network = new SimNetwork(open(via, card));
        assertThat(network.send(EapPacket.request(1, 4, Octets.EMPTY)))
                .isEqualTo(new PeerStep.Respond(EapPacket.response(1, EapPacket.NAK, Octets.of(18))));
        EapPacket start = network.request(Subtype.SIM_START)
                .add(AttributeType.AT_VERSION_LIST.of(Octets.of(0, 1)))
                .build();
        PeerStep first = network.send(start);
        assertThat(network.send(start)).isInstanceOf(PeerStep.Respond.class).isEqualTo(first);
    }

    @Test
    void reportsTheServersNotification() {
        SimNetwork network = new SimNetwork(open(via, card));
        assertThat(network.ask(network.request(Subtype.NOTIFICATION)
                        .add(AttributeType.AT_NOTIFICATION.of(16384))
                        .build()))
                .contains(Subtype.NOTIFICATION);
        assertThat(network.send(EapPacket.failure(1)))
                .isInstanceOfSatisfying(
                        PeerStep.Failed.class,
                        failed -> assertThat(failed.failure().explanation()).contains("notification 16384"));
    }

    @Test
    void theTraceShowsPacketsButNoPinOrKey() {
        List<String> lines = new ArrayList<>();
        ApduChannel traced = new ApduTrace(Cards.with(Map.of(Entry.PIN_ENABLED, "1")), lines::add);
        SimTerminal.open(traced, Dialect.UICC, Cards.pin("1234", false)).runGsm(Cards.RAND);
        SimTerminal.open(traced, Dialect.GSM, Cards.pin("1234", false)).runGsm(Cards.RAND);
        traced.transmit(Octets.fromHex("002600010831323334ffffffff"));
        SessionKeys keys = authenticate(traced).session();
        assertThat(String.join("\n", lines))
                .contains("> 0020000108 [8 bytes masked]", Cards.RAND.bytes().hex(), "< 0203001c120b")
                .doesNotContain(
                        "31323334",
                        "eae4be82",
                        keys.msk().reveal().slice(0, 4).hex(),
                        keys.emsk().reveal().from(60).hex());
    }
}
