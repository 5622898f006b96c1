package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.peer.Quirk;
import dev.quintet.server.TestCard;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The peer's quirks show against requests that our server never sends, and stay hidden against those that it does. */
class QuirksTest {
    private final Bench bench = new Bench();

    @Test
    void androidBreaksOffAtAnyIdAfterItsReauthenticationIdentity() {
        PeerSettings android =
                TestCard.peer(EapMethod.AKA).withQuirks(Set.of(Quirk.BREAKS_OFF_AT_ANY_ID_AFTER_REAUTH_ID));
        bench.run(android).accepted();
        assertThat(bench.run(android).accepted().state().isFast()).isTrue();

        bench.toPeer = packet -> packet.type() == EapPacket.IDENTITY
                ? packet
                : MessageBuilder.request(packet.identifier(), EapMethod.AKA, Subtype.AKA_IDENTITY)
                        .add(IdentityRequest.ANY.attribute())
                        .build();
        Bench.Run run = bench.run(android);
        assertThat(run.answered()).isEmpty();
        assertThat(((PeerStep.Failed) run.peer()).failure().explanation()).contains("AT_ANY_ID_REQ", "breaks off");
    }

    @Test
    void appleRefusesASecondStartThatAsksForNoIdentity() {
        PeerSettings apple = TestCard.peer(EapMethod.SIM)
                .withIdentities(Optional.empty(), Optional.of(Nai.of("1anonymous")))
                .withQuirks(Set.of(Quirk.REFUSES_SECOND_START_WITHOUT_REQUEST));
        bench.run(apple).accepted();
        bench.identities.replaceAll(
                (name, event) -> event instanceof Event.ReauthKnown ? new Event.IdentityUnknown() : event);
        assertThat(bench.run(apple).accepted().identityRequests())
                .containsExactly("AT_ANY_ID_REQ", "AT_FULLAUTH_ID_REQ");

        bench.identities.clear();
        bench.toPeer = bench.editing(Subtype.SIM_START, request -> request.without(AttributeType.AT_FULLAUTH_ID_REQ));
        Bench.Run run = bench.run(apple);
        assertThat(run.answered()).containsExactly(Subtype.SIM_START, Subtype.CLIENT_ERROR);
    }
}
