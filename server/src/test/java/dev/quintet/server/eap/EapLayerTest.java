package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.message.AttributeType;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import dev.quintet.core.peer.PeerStep;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** RFC 3748 and RFC 3579 around the methods, and what damaged packets do to both ends. */
class EapLayerTest {
    private static final Octets IDENTITY = EapPacket.response(9, EapPacket.IDENTITY, Octets.utf8("0001010000000001"))
            .encode();

    private final Bench bench = new Bench();

    @Test
    void eapStartGetsAnIdentityRequest() {
        assertThat(((Action.Send) bench.send(Octets.EMPTY)).request().type()).isEqualTo(EapPacket.IDENTITY);
    }

    @Test
    void aResponseThatMatchesNoRequestIsIgnoredFiveTimes() {
        EapPacket request = ((Action.Send) bench.send(IDENTITY)).request();
        for (int i = 0; i < 5; i++) {
            assertThat(bench.send(IDENTITY)).isEqualTo(new Action.Send(request, true));
        }
        assertThat(bench.send(IDENTITY)).isInstanceOf(Action.Reject.class);
    }

    @Test
    void aRequestFromThePeerGetsANakThatOffersNothing() {
        Action.Reject reject = (Action.Reject) bench.send(
                EapPacket.request(4, EapPacket.IDENTITY, Octets.EMPTY).encode());
        assertThat(reject.packet().encode()).isEqualTo(Octets.fromHex("020400060300"));
    }

    @Test
    void roundsAreBounded() {
        bench.configure("conversations.max-rounds=3");
        assertThat(bench.run(EapMethod.AKA).rejected(Cause.PROTOCOL_ERROR)).contains("more than 3 rounds");
    }

    @Test
    void aPeerDiscardsAnEarlySuccess() {
        bench.toPeer = packet -> packet.type() == EapPacket.IDENTITY ? packet : EapPacket.success(packet.identifier());
        assertThat(bench.run(EapMethod.AKA).peer()).isInstanceOf(PeerStep.Discard.class);
    }

    @Test
    void aDamagedPacketNeverThrowsAndADamagedProofIsNeverAccepted() {
        Random random = new Random(4186);
        int damagedProofs = 0;
        for (int trial = 0; trial < 3000; trial++) {
            EapMethod method = List.of(EapMethod.values()).get(trial % 3);
            if (random.nextBoolean()) {
                bench.memory.forgetReauth(method);
            }
            AtomicInteger untilDamage = new AtomicInteger(1 + random.nextInt(7));
            AtomicBoolean proof = new AtomicBoolean();
            bench.toPeer = packet -> {
                if (untilDamage.decrementAndGet() != 0) {
                    return packet;
                }
                proof.set(MethodMessage.parse(packet)
                        .toOptional()
                        .filter(message -> message.attributes().has(AttributeType.AT_MAC)
                                && message.subtype() != Subtype.NOTIFICATION)
                        .isPresent());
                return new EapPacket(packet.code(), packet.identifier(), packet.type(), damage(packet.data(), random));
            };
            bench.toServer = bench.toPeer;
            Bench.Run run = bench.run(method);
            // An AKA' peer answers a damaged AT_KDF without checking the MAC, and the challenge may then come again
            // whole.
            if (proof.get() && Collections.frequency(run.asked(), Subtype.AKA_CHALLENGE) < 2) {
                damagedProofs++;
                assertThat(run.last()).as("trial %d", trial).isNotInstanceOf(Action.Accept.class);
            }
        }
        assertThat(damagedProofs).isGreaterThan(500);
    }

    @Test
    void noiseIsNeverAccepted() {
        Random random = new Random(3748);
        for (int trial = 0; trial < 5000; trial++) {
            bench.state = EapState.NEW;
            Action action = bench.send(trial % 2 == 0 ? damage(IDENTITY, random) : IDENTITY);
            if (action instanceof Action.Send send) {
                action = bench.send(damage(
                        EapPacket.response(
                                        send.request().identifier(),
                                        send.request().type(),
                                        send.request().data())
                                .encode(),
                        random));
            }
            assertThat(action).isNotInstanceOf(Action.Accept.class);
        }
    }

    /** Always differs from its input. */
    private static Octets damage(Octets bytes, Random random) {
        int at = random.nextInt(Math.max(1, bytes.size()));
        return switch (bytes.isEmpty() ? 0 : random.nextInt(4)) {
            case 0 -> Octets.concat(bytes, Randomness.from(random).next(1 + random.nextInt(24)));
            case 1 -> bytes.slice(0, at);
            default -> bytes.overwrite(at, Octets.of(bytes.u8(at) ^ (1 + random.nextInt(255))));
        };
    }
}
