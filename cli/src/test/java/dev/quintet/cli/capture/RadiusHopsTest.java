package dev.quintet.cli.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.Samples.Link;
import dev.quintet.cli.capture.Samples.Read;
import dev.quintet.core.bytes.Octets;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Putting RADIUS packets together. */
class RadiusHopsTest {
    private static final Link ONWARD = new Link(2, 50_000, 3, 1812);
    private static final Link SECONDARY = new Link(1, 40_000, 4, 31_812);

    private final List<RadiusPacket> first = Samples.radius(1, 0);
    private final CaptureFile file = new CaptureFile(CaptureFile.RAW);

    /**
     * A script names the packets of a conversation from 0 to 5, or a pause in milliseconds. The letter is the conversation:
     * a and b are two users, who reach a second proxy as p and q, and A is a's with other Identifiers. r reuses a's
     * Identifiers for user b, s is a at a secondary server, and n is a after NAT.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
        interleaved          ; a0 b0 b1 a1 a2 b2 a3 b3 b4 b5 a4 a5     ; ACCEPT 2 3 6 8 9 10, ACCEPT 1 4 5 7 11 12
        Identifiers reused   ; a0 a1 a2 r0 r1 a3 r2 r3 a4 a5 r4 r5     ; ACCEPT 1 2 3 6 9 10, ACCEPT 4 5 7 8 11 12
        lost reply           ; a0 a1 a2 a3 +3000 a2 a3 a4 a5           ; ACCEPT 1 2 3x2 4x2 7 8
        lost Accept          ; a0 a1 a2 a3 a4 a5 +9000 a4 a5           ; ACCEPT 1 2 3 4 5x2 6x2
        late duplicate       ; a0 a1 a2 a3 +150 a0 a1 a4 a5            ; ACCEPT 1x2 2x2 3 4 7 8
        new Identifier       ; a0 +2000 A0 A1 a2 +2000 A2 A3 a4 a5     ; ACCEPT 1x2 3 4x2 6 7 8
        two interfaces       ; a0 a0 a1 a1 a2 a2 a3 a3 a4 a4 a5 a5     ; ACCEPT 1 3 5 7 9 11
        written out of order ; a0 +1 a2 -2 a1 +1 a3 a4 a5              ; ACCEPT 1 3 2 4 5 6
        silent server        ; a0                                      ; TIMEOUT 1
        retransmitted        ; a0 a1 a2 +500 a2                        ; TIMEOUT 1 2 3x2
        silent peer          ; a0 a1 +70000 b0 b1 b2 b3 b4 b5          ; TIMEOUT 1 2, ACCEPT 3 4 5 6 7 8
        stopped in flight    ; a0 a1 a2                                ; TIMEOUT 1 2 3 [END]
        tried again          ; a0 a1 +5000 A0 A1 A2 A3 A4 A5           ; TIMEOUT 1 2, ACCEPT 3 4 5 6 7 8
        begun at a request   ; a2 a3 a4 a5                             ; ACCEPT 1 2 3 4 [BEGINNING]
        begun at a reply     ; a3 a4 a5                                ; ACCEPT 1 2 3 [BEGINNING]
        challenge missing    ; a0 a1 a2 a4 a5                          ; ACCEPT 1 2 3 4 5 [PACKET]
        request missing      ; a0 a1 a3 a4 a5                          ; ACCEPT 1 2 3 4 5 [PACKET]
        round missing        ; a0 a1 a4 a5                             ; ACCEPT 1 2 3 4 [PACKET]
        proxy                ; a0 p0 p1 a1 a2 p2 p3 a3 a4 p4 p5 a5     ; ACCEPT 1 4 5 8 9 12 | 2 3 6 7 10 11
        proxy, two at once   ; a0 b0 q0 p0 p1 q1 a1 b1                 ; TIMEOUT 1 7 | 4 5 [END], TIMEOUT 2 8 | 3 6 [END]
        proxy, begun late    ; p2 p3 a3 a4 p4 p5 a5                    ; ACCEPT 3 4 7 | 1 2 5 6 [BEGINNING]
        proxy, silent home   ; a0 p0 +3000 a0 p0                       ; TIMEOUT 1x2 | 2x2
        proxy, slow          ; a0 +2500 p0 +3000 a0                    ; TIMEOUT 1x2 | 2
        proxy, Accept lost   ; a0 p0 p1 a1 a2 p2 p3 a3 a4 p4 p5 +3000 a4 ; TIMEOUT 1 4 5 8 9x2 | 2 3 6 7 10 11
        proxy, stopped late  ; a0 p0 p1 a1 a2 p2 p3 a3 a4 p4 p5        ; ACCEPT 1 4 5 8 9 | 2 3 6 7 10 11 [END]
        proxy, clock behind  ; p0 p1 p2 p3 p4 p5 a0 a1 a2 a3 a4 a5     ; ACCEPT 7 8 9 10 11 12 | 1 2 3 4 5 6
        NAT                  ; a0 n0 n1 a1 a2 n2 n3 a3 a4 n4 n5 a5     ; ACCEPT 1 4 5 8 9 12 | 2 3 6 7 10 11
        failover             ; a0 +500 s0 s1 s2 s3 s4 s5               ; TIMEOUT 1, ACCEPT 2 3 4 5 6 7
        replay               ; a0 a1 a2 a3 a4 a5 A0 A1 A2 A3 A4 A5     ; ACCEPT 1 2 3 4 5 6, ACCEPT 7 8 9 10 11 12
        clock set back       ; a0 a1 a2 a3 a4 a5 -99000 b0 b1 b2 b3 b4 b5 ; ACCEPT 1 2 3 4 5 6, ACCEPT 7 8 9 10 11 12
        """)
    void putsConversationsTogether(String name, String script, String expected) {
        RadiusAttribute proxyState = RadiusAttribute.of(RadiusAttribute.PROXY_STATE, "1");
        Map<Character, List<Octets>> frames = new HashMap<>(Map.of(
                'a', Link.DIRECT.frames(first),
                'A', Link.DIRECT.frames(Samples.radius(1, 30)),
                'b', Link.DIRECT.frames(Samples.radius(2, 10)),
                'r', Link.DIRECT.frames(Samples.radius(2, 0)),
                'p', ONWARD.frames(Samples.radius(1, 100, proxyState)),
                'q', ONWARD.frames(Samples.radius(2, 110, proxyState)),
                's', SECONDARY.frames(Samples.radius(1, 20)),
                'n', new Link(1, 40_000, 9, 1812).frames(first)));
        for (String word : script.split(" ", -1)) {
            if (frames.containsKey(word.charAt(0))) {
                file.add(frames.get(word.charAt(0)).get(word.charAt(1) - '0'));
            } else {
                file.after(Integer.parseInt(word));
            }
        }

        assertThat(String.join(", ", Samples.read(file.pcap()).outlines())).isEqualTo(expected);
    }

    @Test
    void aReplyKnowsTheRequestThatItWasSignedFor() {
        List<RadiusPacket> again = Samples.radius(1, 30);
        file.add(Link.DIRECT.frame(first.get(0))).after(2000);
        Link.DIRECT.frames(again).forEach(file::add);

        assertThat(Samples.read(file.pcap()).firstHop().messages().get(1).request())
                .contains(again.get(0));
    }

    @Test
    void eachRoundMayUseAnotherPortAndServer() {
        for (int i = 0; i < first.size(); i++) {
            file.add(new Link(1, 40_000 + i / 2, 2 + i / 4, 1812).frame(first.get(i)));
        }

        assertThat(Samples.read(file.pcap()).outlines()).containsExactly("ACCEPT 1 2 3 4 5 6");
    }

    @Test
    void aMalformedPacketStaysInItsConversationAndEndsNothing() {
        Link.DIRECT.frames(first.subList(0, 5)).forEach(file::add);
        file.add(Link.DIRECT.frame(first.get(5).encode().overwrite(21, Octets.of(1))));

        Read read = Samples.read(file.pcap());

        assertThat(read.outlines()).singleElement().asString().startsWith("TIMEOUT 1 2 3 4 5 6");
        assertThat(read.firstHop().messages().get(5).complaint())
                .get()
                .asString()
                .contains("attribute 80");
    }

    @Test
    void aMalformedFirstRequestIsFoundOnAnyPort() {
        Octets request = first.get(0).encode();
        file.add(Link.DIRECT.frame(request.overwrite(2, Octets.ofNumber(request.size() + 9, 2))))
                .add(SECONDARY.frame(request.overwrite(21, Octets.of(0))));

        assertThat(Samples.read(file.pcap()).conversations())
                .map(each -> each.hops().get(0).messages().get(0).complaint().orElseThrow())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("Length"),
                        problem -> assertThat(problem).contains("attribute 80"));
    }

    @Test
    void statusServerIsNoConversation() {
        RadiusPacket status = new RadiusPacket(RadiusPacket.STATUS_SERVER, 0, Octets.zeros(16), List.of());
        file.add(Link.DIRECT.frame(status))
                .add(Link.DIRECT.frame(Samples.reply(status, RadiusPacket.ACCESS_ACCEPT, List.of())));
        Link.DIRECT.frames(first).forEach(file::add);

        Read read = Samples.read(file.pcap());

        assertThat(read.outlines()).containsExactly("ACCEPT 3 4 5 6 7 8");
        assertThat(read.summary().otherPackets()).isEqualTo(Map.of("RADIUS Status-Server", 2L));
    }

    @Test
    void aReplyFromAnotherAddressIsNoAnswer() {
        file.add(Link.DIRECT.frame(first.get(0))).add(new Link(1, 40_000, 7, 31_812).frame(first.get(1)));

        Read read = Samples.read(file.pcap());

        assertThat(read.outlines()).containsExactly("TIMEOUT 1");
        assertThat(read.summary().warnings())
                .singleElement()
                .asString()
                .contains("comes from 10.0.0.7:31812, but the request went to 10.0.0.2:31812");
    }

    @Test
    void icmpSaysWhyThereIsNoAnswer() {
        Octets request = Link.DIRECT.frame(first.get(0));
        file.add(request).add(Frames.ipv4(2, 1, 1, Octets.concat(Octets.fromHex("0303 0000 00000000"), request)));

        Read read = Samples.read(file.pcap());

        assertThat(read.outlines()).containsExactly("TIMEOUT 1");
        assertThat(read.summary().warnings()).singleElement().asString().contains("10.0.0.2:31812: nothing listens");
    }

    @Test
    void conversationsAreHandedOverWhileTheFileIsStillBeingRead() throws IOException {
        for (int user = 0; user < 2000; user++) {
            Link.DIRECT.frames(Samples.radius(user, 3 * user)).forEach(file::add);
            file.after(100);
        }
        ByteArrayInputStream in = new ByteArrayInputStream(file.pcap().toArray());
        int size = in.available();
        List<Integer> unread = new ArrayList<>();

        Capture.open(in).read(conversation -> unread.add(in.available()));

        assertThat(unread).hasSize(2000);
        assertThat(unread.get(0)).isGreaterThan(size / 2);
    }

    @Test
    void aFloodOfUnfinishedConversationsMeetsTheLimitAndLosesNone() {
        for (int user = 0; user < 50_000; user++) {
            RadiusPacket request = Samples.request(
                    user & 0xff,
                    List.of(
                            RadiusAttribute.of(RadiusAttribute.USER_NAME, "user" + user),
                            new RadiusAttribute(RadiusAttribute.CLASS, Octets.zeros(200))));
            file.add(Link.DIRECT.frame(request));
        }

        Read read = Samples.read(file.pcap());

        assertThat(read.conversations()).hasSize(50_000);
        assertThat(read.summary().warnings()).singleElement().asString().contains("64 MiB");
    }
}
