package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MessageBuilder;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.Quirk;
import dev.quintet.server.TestCard;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Causes that the server can tell apart get different advice. */
class AdviceTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0001010000000001               | eap.triplets=3           | AT_ANY_ID_REQ       | request-identity is on       | set quintet.eap.request-identity=false
            0anonymous                     | eap.triplets=3           | AT_ANY_ID_REQ       | names no subscriber          | its permanent identity as the outer one
            home!0001010000000001@visited  | eap.triplets=3           | AT_ANY_ID_REQ       | decorated                    | its permanent identity as the outer one
            4gone                          | eap.triplets=3           | AT_FULLAUTH_ID_REQ  | unknown, spent or expired    | drop its re-authentication identity
            4gone                          | pseudonyms.methods=sim   | AT_PERMANENT_ID_REQ | pseudonyms are off           | forget that pseudonym
            4gone                          | reauth.methods=sim       | AT_FULLAUTH_ID_REQ  | re-authentication is off     | drop its re-authentication identity
            2gone                          | eap.request-identity=off | AT_PERMANENT_ID_REQ | comes from another AAA       | forget that pseudonym
            """)
    void aRefusedIdentityRequestSaysWhatWasAskedAndWhy(
            String outer, String setting, String asked, String why, String remedy) {
        bench.configure(setting);
        PeerSettings peer = TestCard.peer(EapMethod.AKA)
                .withIdentities(Optional.empty(), Optional.of(Nai.of(outer)))
                .withQuirks(Set.of(Quirk.REFUSES_IDENTITY_ROUND));
        assertThat(bench.run(peer).rejected(Cause.CLIENT_ERROR)).contains(asked, why, remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIM       | SIM_START     | 1 | version 1
            SIM       | SIM_CHALLENGE | 0 | the same K and OP/OPc
            SIM       | SIM_CHALLENGE | 2 | quintet.eap.triplets=3
            SIM       | SIM_CHALLENGE | 3 | fixed triplets
            AKA       | AKA_CHALLENGE | 0 | from another identity.
            AKA_PRIME | AKA_CHALLENGE | 0 | another identity or network name
            """)
    void aClientErrorIsReadByItsPhaseAndCode(EapMethod method, Subtype phase, int code, String advice) {
        bench.configure("eap.triplets=2");
        bench.toServer = replacing(
                phase,
                method,
                Subtype.CLIENT_ERROR,
                message -> message.add(AttributeType.AT_CLIENT_ERROR_CODE.of(code)));
        assertThat(bench.run(method).rejected(Cause.CLIENT_ERROR)).contains(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | can read its SIM
            25 | choose SIM, AKA or AKA'
            18 | Add the peer's method
            23 | had refused before
            """)
    void aNakIsReadByWhatItAsksFor(int type, String advice) {
        bench.configure("eap.methods=aka");
        bench.toServer = packet -> packet.type() == EapPacket.IDENTITY
                ? packet
                : EapPacket.response(packet.identifier(), EapPacket.NAK, Octets.of(type));
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.NO_COMMON_METHOD)).contains(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f3c1e0b7", "33c1e0b7", "73c1e0b7"})
    void aPeerThatAnsweredOneRoundIsNotToldToSwitchThemOff(String foreign) {
        bench.toServer = packet -> {
            if (packet.type() == EapPacket.IDENTITY) {
                return packet;
            }
            boolean first = bench.state.identity().imsi().isPresent();
            return MessageBuilder.response(
                            packet.identifier(), EapMethod.AKA, first ? Subtype.AKA_IDENTITY : Subtype.CLIENT_ERROR)
                    .add(
                            first
                                    ? AttributeType.AT_IDENTITY.of(Octets.utf8(foreign))
                                    : AttributeType.AT_CLIENT_ERROR_CODE.of(0))
                    .build();
        };
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.CLIENT_ERROR))
                .contains("AT_FULLAUTH_ID_REQ", "names no subscriber here")
                .doesNotContain("request-identity");
    }

    @Test
    void aRejectionBlamesBiddingOnlyIfTheDBitWasSet() {
        bench.toServer =
                replacing(Subtype.AKA_CHALLENGE, EapMethod.AKA, Subtype.AUTHENTICATION_REJECT, message -> message);
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.NETWORK_AUTH_REJECTED))
                .contains("K and OP/OPc")
                .doesNotContain("AT_BIDDING");
    }

    @Test
    void silenceAfterALongChallengeNamesTheLimitOfModems() {
        bench.toPeer =
                packet -> packet.data().startsWith(Octets.of(1)) ? EapPacket.response(0, 0, Octets.EMPTY) : packet;
        assertThat(bench.run(EapMethod.AKA_PRIME).state().abandoned().explanation())
                .doesNotContain("QMI");
        bench.configure("eap.network-name=" + "n".repeat(100));
        assertThat(bench.run(EapMethod.AKA_PRIME).state().abandoned().explanation())
                .contains("a QMI modem takes 256");
    }

    private static UnaryOperator<EapPacket> replacing(
            Subtype due, EapMethod method, Subtype sent, UnaryOperator<MessageBuilder> fill) {
        return packet -> MethodMessage.parse(packet)
                .toOptional()
                .filter(message -> message.subtype() == due)
                .map(message -> fill.apply(MessageBuilder.response(packet.identifier(), method, sent))
                        .build())
                .orElse(packet);
    }
}
