package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.server.TestCard;
import dev.quintet.server.TestHlr;
import dev.quintet.server.TestSettings;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.session.EapSession;
import dev.quintet.server.session.NasInfo;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An ECDHE exchange may end on another replica than it began on. */
class ForwardSecrecySnapshotTest {
    @ParameterizedTest
    @EnumSource(EcdheGroup.class)
    void theConversationIsRestoredAtEveryStep(EcdheGroup group) {
        Randomness randomness = Randomness.from(new Random(3));
        Authenticator server = new Authenticator(
                TestSettings.options(
                        "eap.forward-secrecy=required", "pseudonyms.enabled=false", "reauth.enabled=false"),
                (method, kind, imsi) -> Nai.of("unused"),
                randomness);
        EapPeer peer = new EapPeer(
                TestCard.peer(EapMethod.AKA_PRIME)
                        .withForwardSecrecy(new ForwardSecrecy(ForwardSecrecy.Mode.REQUIRED, List.of(group))),
                new TestCard(),
                PeerMemory.Store.inProcess(),
                randomness);
        TestHlr hlr = new TestHlr();
        EapSession blank = EapSession.begin(new NasInfo(
                Instant.EPOCH,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
                "ap",
                Octets.EMPTY,
                Octets.EMPTY,
                Octets.EMPTY));

        Authenticator.Step step = server.on(EapState.NEW, new Event.Received(Octets.EMPTY));
        while (step.action() instanceof Action.Send || step.action() instanceof Action.BackendCall) {
            Event event;
            if (step.action() instanceof Action.Send send) {
                event = new Event.Received(
                        ((PeerStep.Respond) peer.receive(send.request().encode()))
                                .packet()
                                .encode());
            } else {
                event = step.action() instanceof Action.FetchQuintet fetch
                        ? hlr.fetch(fetch).join()
                        : step.action() instanceof Action.Store ? new Event.Stored() : new Event.Authorised();
            }
            step = server.on(
                    Snapshot.restore(Snapshot.of(blank.at(step.next(), Optional.empty())))
                            .orElseThrow()
                            .state(),
                    event);
        }

        Action.Accept accept = (Action.Accept) step.action();
        PeerStep.Succeeded done =
                (PeerStep.Succeeded) peer.receive(accept.success().encode());
        assertThat(done.keys().msk()).isEqualTo(accept.msk());
        assertThat(done.sessionId()).isEqualTo(step.next().sessionId());
    }
}
