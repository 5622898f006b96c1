package dev.quintet.cli.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.cli.capture.Samples.Link;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.testkit.CaptureFile;
import dev.quintet.testkit.Frames;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Putting EAPOL packets together, and joining them to RADIUS. */
class EapolHopsTest {
    private static final Octets SWITCH = Frames.mac(9);

    /**
     * A script is as in {@link RadiusHopsTest}, for the users a and b, and r is a's RADIUS. S is EAPOL-Start, I the request
     * for an identity, K a key, L a Logoff and F a failure. It is run with each way of addressing the frames.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
        plain           ; aS aI a0 a1 a2 a3 a4 a5 aK            ; ACCEPT 1 2 3 4 5 6 7 8
        no Start        ; aI a0 a1 a2 a3 a4 a5                  ; ACCEPT 1 2 3 4 5 6 7
        retransmitted   ; aS +1000 aS aI a0 a1 a2 +3000 a1 a2 a3 a4 a5 ; ACCEPT 1x2 3 4 5x2 6x2 9 10 11
        two interfaces  ; aI aI a0 a0 a1 a1 a2 a2 a3 a3 a4 a4 a5 a5 ; ACCEPT 1 3 5 7 9 11 13
        one after other ; aI a0 a1 a2 a3 a4 a5 bI b0 b1 b2 b3 b4 bF ; ACCEPT 1 2 3 4 5 6 7, REJECT 8 9 10 11 12 13 14
        overlapping     ; aI a0 a1 a2 a3 bI b0 a4 b1 a5 b2 b3 b4 b5 ; ACCEPT 1 2 3 4 5 8 10, ACCEPT 6 7 9 11 12 13 14
        again           ; aS aI a0 a1 a2 a3 a4 a5 aS aI a0 aF   ; ACCEPT 1 2 3 4 5 6 7 8, REJECT 9 10 11 12
        restarted       ; aI a0 a1 +5000 aS aI a0 aF            ; TIMEOUT 1 2 3, REJECT 4 5 6 7
        Logoff          ; aI a0 a1 a2 a3 a4 a5 +100 aL aF       ; ACCEPT 1 2 3 4 5 6 7
        silent switch   ; aS +30000 aS +30000 aS                ; TIMEOUT 1x3
        begun late      ; a3 a4 a5                              ; ACCEPT 1 2 3 [BEGINNING]
        response missing; aI a0 a1 a3 a4 a5                     ; ACCEPT 1 2 3 4 5 6 [PACKET]
        with RADIUS     ; aI a0 r0 r1 a1 a2 r2 r3 a3 a4 r4 r5 a5 ; ACCEPT 1 2 5 6 9 10 13 | 3 4 7 8 11 12
        silent server   ; aI a0 r0 +3000 r0                     ; TIMEOUT 1 2 | 3x2
        """)
    void putsConversationsTogether(String name, String script, String expected) {
        List<Octets> radius = Link.DIRECT.frames(Samples.radius(1, 0));
        for (String addressing : List.of("unicast", "peer to group", "both to group")) {
            CaptureFile file = new CaptureFile(CaptureFile.ETHERNET);
            for (String word : script.split(" ", -1)) {
                switch (word.charAt(0)) {
                    case '+' -> file.after(Integer.parseInt(word));
                    case 'r' ->
                        file.add(Frames.ethernet(SWITCH, SWITCH, Frames.IPV4, radius.get(word.charAt(1) - '0')));
                    default -> file.add(frame(word.charAt(0) - 'a' + 1, word.charAt(1), addressing));
                }
            }

            assertThat(String.join(", ", Samples.read(file.pcap()).outlines()))
                    .as(addressing)
                    .isEqualTo(expected);
        }
    }

    private static Octets frame(int user, char name, String addressing) {
        Octets body = switch (name) {
            case 'S', 'L', 'K' -> Octets.EMPTY;
            case 'I' -> EapPacket.request(1, EapPacket.IDENTITY, Octets.EMPTY).encode();
            case 'F' -> EapPacket.failure(3).encode();
            default -> Samples.eap(user).get(name - '0');
        };
        int type = "SLK".indexOf(name) + 1;
        Octets peer = Frames.mac(user);
        return body.isEmpty() || body.u8(0) == EapHeader.RESPONSE
                ? Frames.eapol(peer, addressing.equals("unicast") ? SWITCH : Frames.PAE_GROUP, type, body)
                : Frames.eapol(SWITCH, addressing.equals("both to group") ? Frames.PAE_GROUP : peer, type, body);
    }
}
