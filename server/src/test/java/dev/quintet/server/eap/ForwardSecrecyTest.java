package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.ForwardSecrecy;
import dev.quintet.core.message.Attribute;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.Forgery;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Sqn;
import dev.quintet.server.TestCard;
import dev.quintet.server.TestSettings;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 9678. */
class ForwardSecrecyTest {
    private static final String OFFERED = "eap.forward-secrecy=offered";
    private static final String REQUIRED = "eap.forward-secrecy=required";
    private static final PeerSettings WITHOUT = peer(ForwardSecrecy.Mode.OFF, EcdheGroup.values());

    private final Bench bench = new Bench(OFFERED);

    @ParameterizedTest
    @EnumSource(EcdheGroup.class)
    void eachGroupAuthenticatesFullyAndThenFast(EcdheGroup group) {
        bench.configure(REQUIRED, "eap.forward-secrecy-groups=" + group.id());
        PeerSettings peer = peer(ForwardSecrecy.Mode.REQUIRED, EcdheGroup.values());

        assertThat(groups(bench.run(peer).accepted())).containsExactly(group.code());
        assertThat(bench.run(peer).accepted().state().isFast()).isTrue();
    }

    @Test
    void theKdfAndTheGroupAreNegotiatedAndOutlastAResynchronisation() {
        bench.configure(REQUIRED, "eap.kdfs=7,1");
        bench.card.sqn = new Sqn(1L << 40);
        Bench.Run run =
                bench.run(peer(ForwardSecrecy.Mode.OFFERED, EcdheGroup.P256)).accepted();

        assertThat(groups(run)).containsExactly(1, 2, 1, 2, 2, 1, 2, 2, 1, 2);
        assertThat(run.responses().get(3).data()).as("AT_KDF_FS alone").hasToString("010000" + "99010002");
        assertThat(run.answered()).contains(Subtype.SYNCHRONIZATION_FAILURE);
    }

    @Test
    void everyRunHasFreshPublicKeys() {
        bench.configure(OFFERED, "reauth.enabled=false");
        assertThat(Stream.generate(() -> bench.run(EapMethod.AKA_PRIME).accepted())
                        .limit(2)
                        .flatMap(run -> Stream.concat(run.requests().stream(), run.responses().stream()))
                        .flatMap(packet -> MethodMessage.parse(packet).toOptional().stream())
                        .flatMap(message -> message.attributes().find(AttributeType.AT_PUB_ECDHE).stream()))
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void itIsOffByDefaultAndNeverPartOfEapAka() {
        assertThat(groups(new Bench().run(EapMethod.AKA_PRIME).accepted())).isEmpty();
        assertThat(groups(bench.run(EapMethod.AKA).accepted())).isEmpty();
    }

    @Test
    void aPeerWithoutItPassesUnlessItIsRequiredAndCannotThenResume() {
        assertThat(groups(bench.run(WITHOUT).accepted())).containsExactly(1, 2);
        bench.configure(REQUIRED);
        Bench.Run run = bench.run(WITHOUT);

        assertThat(run.rejected(Cause.NO_FORWARD_SECRECY)).contains("without AT_PUB_ECDHE");
        assertThat(run.asked()).doesNotContain(Subtype.REAUTHENTICATION);
        assertThat(run.sent()).contains("AT_NOTIFICATION=16384");
    }

    @Test
    void requiringItClosesTheOtherMethods() {
        bench.configure(REQUIRED);
        bench.run(EapMethod.SIM).rejected(Cause.NO_FORWARD_SECRECY);
        bench.run(EapMethod.AKA).rejected(Cause.NO_FORWARD_SECRECY);
        assertThat(bench.run(EapMethod.AKA, EapMethod.AKA_PRIME)
                        .accepted()
                        .state()
                        .method())
                .contains(EapMethod.AKA_PRIME);

        bench.server = bench.server.with(bench.server.options().withMethods(List.of(EapMethod.AKA)));
        bench.run(EapMethod.AKA).rejected(Cause.NO_FORWARD_SECRECY);
    }

    @Test
    void aPeerWithoutACommonGroupFallsBackOrRejects() {
        bench.configure(OFFERED, "eap.forward-secrecy-groups=x25519");
        bench.run(peer(ForwardSecrecy.Mode.OFFERED, EcdheGroup.P256)).accepted();
        Bench.Run run = bench.run(peer(ForwardSecrecy.Mode.REQUIRED, EcdheGroup.P256));

        run.rejected(Cause.NETWORK_AUTH_REJECTED);
        assertThat(run.asked())
                .as("the keys that it holds lack forward secrecy")
                .doesNotContain(Subtype.REAUTHENTICATION);
    }

    @ParameterizedTest
    @EnumSource(names = {"AT_KDF_FS", "AT_PUB_ECDHE"})
    void eitherAttributeAloneCountsAsNeither(AttributeType missing) {
        bench.toPeer = bench.editing(Subtype.AKA_CHALLENGE, challenge -> challenge.without(missing));
        bench.run(EapMethod.AKA_PRIME).accepted();
        bench.run(peer(ForwardSecrecy.Mode.REQUIRED, EcdheGroup.values())).rejected(Cause.NETWORK_AUTH_REJECTED);
    }

    @ParameterizedTest
    @EnumSource(EcdheGroup.class)
    void eachEndRefusesAnInvalidPoint(EcdheGroup group) {
        bench.configure(OFFERED, "eap.forward-secrecy-groups=" + group.id());
        UnaryOperator<EapPacket> spoil = bench.editing(
                Subtype.AKA_CHALLENGE, message -> message.with(AttributeType.AT_PUB_ECDHE.of(Octets.zeros(32))));
        bench.toServer = spoil;
        assertThat(bench.run(EapMethod.AKA_PRIME).rejected(Cause.INVALID_CURVE_POINT))
                .contains(group.title());
        assertThat(bench.identities).isEmpty();

        bench.toServer = packet -> packet;
        bench.toPeer = spoil;
        bench.run(EapMethod.AKA_PRIME).rejected(Cause.CLIENT_ERROR);
    }

    /** The first is no alternative, and the other was not offered. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theServerRefusesABadChoice(int wanted) {
        bench.toServer =
                bench.editing(Subtype.AKA_CHALLENGE, response -> response.with(AttributeType.AT_KDF_FS.of(wanted)));
        assertThat(bench.run(peer(ForwardSecrecy.Mode.OFFERED, EcdheGroup.P256)).rejected(Cause.PROTOCOL_ERROR))
                .contains("no alternative");
    }

    @Test
    void aChoiceBesideResIsRefused() {
        bench.toServer = bench.editing(Subtype.AKA_CHALLENGE, response -> response.with(AttributeType.AT_KDF_FS.of(2)));
        assertThat(bench.run(EapMethod.AKA_PRIME).rejected(Cause.PROTOCOL_ERROR))
                .contains("must come alone");
    }

    @Test
    void theServerNegotiatesOnce() {
        Iterator<Integer> wishes = List.of(2, 1).iterator();
        bench.toServer = bench.editing(
                Subtype.AKA_CHALLENGE,
                response -> new Forgery(
                        response.original(), List.of(AttributeType.AT_KDF_FS.of(wishes.next())), List.of()));
        assertThat(bench.run(peer(ForwardSecrecy.Mode.OFFERED, EcdheGroup.P256)).rejected(Cause.PROTOCOL_ERROR))
                .contains("a second time");
    }

    @Test
    void thePeerRefusesAListThatRepeats() {
        bench.toPeer = bench.editing(
                Subtype.AKA_CHALLENGE,
                challenge -> new Forgery(
                        challenge.original(),
                        Stream.concat(challenge.attributes().stream(), Stream.of(AttributeType.AT_KDF_FS.of(1)))
                                .toList(),
                        List.of()));
        bench.run(EapMethod.AKA_PRIME).rejected(Cause.NETWORK_AUTH_REJECTED);
    }

    /** Somebody hides the first group, so that the peer asks for the second. The signed list then gives it away. */
    @Test
    void thePeerNoticesAnotherChangeThanItAskedFor() {
        bench.toPeer = bench.editing(Subtype.AKA_CHALLENGE, challenge -> {
            boolean first = challenge
                            .original()
                            .attributes()
                            .numbers(AttributeType.AT_KDF_FS)
                            .size()
                    == 2;
            List<Attribute> changed = challenge.attributes().stream()
                    .map(attribute -> first && attribute.equals(AttributeType.AT_KDF_FS.of(1))
                            ? AttributeType.AT_KDF_FS.of(9)
                            : attribute)
                    .toList();
            return new Forgery(challenge.original(), changed, List.of());
        });
        Bench.Run run = bench.run(EapMethod.AKA_PRIME);

        run.rejected(Cause.CLIENT_ERROR);
        assertThat(((PeerStep.Failed) run.peer()).failure().explanation()).contains("had to be [2, 9, 2]");
    }

    @Test
    void theAttributesAreIgnoredInOtherMessages() {
        bench.configure(REQUIRED, "eap.checkcode=false");
        bench.toPeer = bench.editing(
                Subtype.AKA_IDENTITY,
                message -> message.with(AttributeType.AT_KDF_FS.of(2))
                        .with(AttributeType.AT_PUB_ECDHE.of(Octets.zeros(2))));
        bench.toServer = bench.toPeer;
        assertThat(groups(bench.run(EapMethod.AKA_PRIME).accepted())).containsExactly(1, 2);
    }

    @Test
    void badSettingsStopTheStart() {
        assertThat(TestSettings.options("eap.forward-secrecy=off")
                        .forwardSecrecy()
                        .isOff())
                .isTrue();
        assertThatThrownBy(() -> bench.configure("eap.forward-secrecy=on"))
                .rootCause()
                .hasMessageContaining("off, offered or required");
        assertThatThrownBy(() -> bench.configure("eap.forward-secrecy-groups=p384"))
                .rootCause()
                .hasMessageContaining("x25519 or p256");
        assertThatThrownBy(() -> bench.configure(REQUIRED, "eap.methods=aka"))
                .rootCause()
                .hasMessageContaining("aka-prime among");
    }

    private static PeerSettings peer(ForwardSecrecy.Mode mode, EcdheGroup... groups) {
        return TestCard.peer(EapMethod.AKA_PRIME).withForwardSecrecy(new ForwardSecrecy(mode, List.of(groups)));
    }

    /** Every AT_KDF_FS that the server sent. */
    private static List<Integer> groups(Bench.Run run) {
        return run.requests().stream()
                .flatMap(packet -> MethodMessage.parse(packet).toOptional().stream())
                .flatMap(message -> message.attributes().numbers(AttributeType.AT_KDF_FS).stream())
                .toList();
    }
}
