package dev.quintet.server.eap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.peer.EapPeer;
import dev.quintet.core.peer.PeerMemory;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.core.peer.PeerStep;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.TestSettings;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RFC 4186 Appendix A, byte for byte: each end is fed the other's published packets. */
class Rfc4186AppendixTest {
    private static final Octets A1_IDENTITY_REQUEST = Octets.fromHex("0100000501");
    private static final Octets A2_IDENTITY =
            Octets.fromHex("0200002001313234343037303130303030303030314065617073696d2e666f6f");
    private static final Octets A3_START = Octets.fromHex("01010010120a00000f02000200010000");
    private static final Octets A4_START =
            Octets.fromHex("02010020120a0000070500000123456789abcdeffedcba987654321010010001");
    private static final Octets A5_CHALLENGE = Octets.fromHex(
            "01020118120b0000010d0000101112131415161718191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f30313233"
                    + "3435363738393a3b3c3d3e3f810500009e18b0c29a652263c06efb54dd00a895822d000055f2939bbdb1b19ea1b47fc0"
                    + "b3e0be4cab2cf7372d98e3023c6bb92415723d58bad66ce084e101b60f5358354bd4218278aea7bf2cbace33106aeddc"
                    + "625b0c1d5aa67a41739ae5b57950973fc7ff8301073c6f953150fc303ea152d1e10a2d1f4f5226daa1ee9005472252bd"
                    + "b3b71d6f0c3a3490316c46929871bd45cdfdbca6112f07f8be717990d25f6dd7f2b7b320bf4d5a992e880331d729945a"
                    + "ec75ae5d43c8eda5fe6233fcac494ee67a0d504d0b050000fef324ac3962b59f3bd78253ae4dcb6a");
    private static final Octets A6_CHALLENGE =
            Octets.fromHex("0202001c120b00000b050000f56d6433e68ed2976ac11937fc3d1154");
    private static final Octets A7_SUCCESS = Octets.fromHex("03020004");
    private static final Octets A8_IDENTITY = Octets.fromHex(
            "0200005601593234664e53727a3842503237346a4f4a614631375766784938594f3751583030704d586b39584d4d564f"
                    + "773762726f614e6854637a75467135336145704f6b6b334c30646d4065617073696d2e666f6f");
    private static final Octets A9_REAUTHENTICATION = Octets.fromHex(
            "010100a4120d000081050000d585ac7786b90336657c77b46575b9c4821d0000686291a9d2abc58caa3294b6e85b4484"
                    + "6c44e5dcb2de8b9e80d69d49858a5db84cdc1c9bc95c01b96b6eca313474aea6d31416e19daa9df70f05008841ca8014"
                    + "964d3b30a49bcf43e4d3f18e86295a4a2b38d96c9705c2bbb05c4aace97d5eaff564046c8bd30bc39be5e17ace2b10a6"
                    + "0b050000483a1799b83d7cd3d0a1e401d9ee4770");
    private static final Octets A10_REAUTHENTICATION = Octets.fromHex(
            "02010044120d000081050000cdf7ffa65de04c026b56c86b76b102ea82050000b6edd38279e2a1423c1afc5c455c7d56"
                    + "0b050000faf76b71fbe2d255b96a3566c915c617");
    private static final Octets A10_SUCCESS = Octets.fromHex("03010004");
    private static final Octets NONCE = Octets.fromHex("0123456789abcdeffedcba9876543210");
    private static final Secret MSK = Secret.fromHex("39d45aeaf4e30601983e972b6cfd46d1c363773365690d09cd44976b525f47d3"
            + "a60a985e955c53b090b2e4b73719196a402542968fd14a888f46b9a7886e4488");
    private static final Secret EMSK = Secret.fromHex("5949eab0fff69d52315c6c634fd14a7f0d52023d56f79698fa6596abeed4f93f"
            + "bb48eb534d985414ceed0d9a8ed33c387c9dfdab92ffbdf240fcecf65a2c93b9");
    private static final Secret FAST_MSK =
            Secret.fromHex("6263f614973895e1335f7e30cff028ee2176f519002c9abe732fe0ef00cf167c"
                    + "756d9e4ced6d5ed640eb3fe38565ca076e7fb8a817cfe8d9adbce441d47c4f5e");
    private static final Secret FAST_EMSK =
            Secret.fromHex("3d8ff7863a630b2b06e2cf209684c13f6b82f992f2b06f1b54bf51ef237f2a40"
                    + "1ef5e0d7e098a34c533eaebf34578854b772152620a777f0e0340884a294fb73");
    private static final Nai PSEUDONYM =
            Nai.of("w8w49PexCazWJ&xCIARmxuMKht5S1sxRDqXSEFBEg3DcZP9cIxTe5J4OyIwNGVzxeJOU1G");
    private static final Nai REAUTH_ID =
            Nai.of("Y24fNSrz8BP274jOJaF17WfxI8YO7QX00pMXk9XMMVOw7broaNhTczuFq53aEpOkk3L0dm@eapsim.foo");
    private static final Nai NEXT_REAUTH_ID =
            Nai.of("uta0M0iyIsMwWp5TTdSdnOLvg2XDVf21OYt1vnfiMcs5dnIDHOIFVavIRzMRyzW6vFzdHW@eapsim.foo");
    private static final List<Triplet> TRIPLETS = List.of(
            triplet("101112131415161718191a1b1c1d1e1f", "d1d2d3d4", "a0a1a2a3a4a5a6a7"),
            triplet("202122232425262728292a2b2c2d2e2f", "e1e2e3e4", "b0b1b2b3b4b5b6b7"),
            triplet("303132333435363738393a3b3c3d3e3f", "f1f2f3f4", "c0c1c2c3c4c5c6c7"));

    private EapState state = EapState.NEW;

    @Test
    void thePeerAnswersAsPublished() {
        SimCard sim = new SimCard() {
            @Override
            public Triplet runGsm(Rand rand) {
                return TRIPLETS.stream()
                        .filter(triplet -> triplet.rand().equals(rand))
                        .findFirst()
                        .orElseThrow();
            }

            @Override
            public AkaAnswer runAka(Rand rand, Autn autn) {
                throw new AssertionError("EAP-SIM runs no AKA");
            }
        };
        PeerSettings settings = PeerSettings.of(List.of(EapMethod.SIM), new Imsi("244070100000001"), "eapsim.foo");
        PeerMemory.Store memory = PeerMemory.Store.inProcess();
        Randomness published = inOrder(NONCE, Octets.fromHex("cdf7ffa65de04c026b56c86b76b102ea"));

        EapPeer full = new EapPeer(settings, sim, memory, published);
        assertThat(response(full, A1_IDENTITY_REQUEST)).isEqualTo(A2_IDENTITY);
        assertThat(response(full, A3_START)).isEqualTo(A4_START);
        assertThat(response(full, A5_CHALLENGE)).isEqualTo(A6_CHALLENGE);
        assertThat(full.receive(A7_SUCCESS))
                .isEqualTo(new PeerStep.Succeeded(
                        new SessionKeys(MSK, EMSK), Octets.concat(Octets.of(0x12), A5_CHALLENGE.slice(12, 60), NONCE)));
        assertThat(memory.load(EapMethod.SIM).pseudonym()).contains(PSEUDONYM);

        EapPeer fast = new EapPeer(settings, sim, memory, published);
        assertThat(response(fast, A1_IDENTITY_REQUEST)).isEqualTo(A8_IDENTITY);
        assertThat(response(fast, A9_REAUTHENTICATION)).isEqualTo(A10_REAUTHENTICATION);
        assertThat(fast.receive(A10_SUCCESS))
                .isEqualTo(new PeerStep.Succeeded(
                        new SessionKeys(FAST_MSK, FAST_EMSK),
                        Octets.concat(
                                Octets.of(0x12), NONCE, A9_REAUTHENTICATION.from(A9_REAUTHENTICATION.size() - 16))));
        assertThat(memory.load(EapMethod.SIM).reauth().orElseThrow().identity()).isEqualTo(NEXT_REAUTH_ID);
    }

    @Test
    void theServerAsksAsPublished() {
        Iterator<Nai> identities = List.of(PSEUDONYM, REAUTH_ID, NEXT_REAUTH_ID).iterator();
        Authenticator server = new Authenticator(
                TestSettings.options("eap.methods=sim", "eap.request-identity=false", "eap.result-indication=false"),
                (method, kind, imsi) -> identities.next(),
                inOrder(
                        Octets.fromHex("9e18b0c29a652263c06efb54dd00a895"),
                        NONCE,
                        Octets.fromHex("d585ac7786b90336657c77b46575b9c4")));

        assertThat(request(after(server, new Event.Received(A2_IDENTITY)))).isEqualTo(A3_START);
        assertThat(after(server, new Event.Received(A4_START)))
                .isEqualTo(new Action.FetchTriplets(new Imsi("244070100000001"), 3));
        assertThat(request(after(server, new Event.TripletsIssued(TRIPLETS)))).isEqualTo(A5_CHALLENGE);
        after(server, new Event.Received(A6_CHALLENGE));
        Confirmation.Full stored =
                (Confirmation.Full) ((Action.Store) after(server, new Event.Authorised())).confirmation();
        Action.Accept full = (Action.Accept) after(server, new Event.Stored());
        assertThat(full.success().encode()).isEqualTo(A7_SUCCESS);
        assertThat(full.msk()).isEqualTo(MSK);

        state = EapState.NEW;
        assertThat(after(server, new Event.Received(A8_IDENTITY))).isEqualTo(new Action.LookUp(REAUTH_ID));
        assertThat(request(after(server, new Event.ReauthKnown(stored.context()))))
                .isEqualTo(A9_REAUTHENTICATION);
        after(server, new Event.Received(A10_REAUTHENTICATION));
        after(server, new Event.Authorised());
        Action.Accept fast = (Action.Accept) after(server, new Event.Stored());
        assertThat(fast.success().encode()).isEqualTo(A10_SUCCESS);
        assertThat(fast.msk()).isEqualTo(FAST_MSK);
    }

    private Action after(Authenticator server, Event event) {
        Authenticator.Step step = server.on(state, event);
        state = step.next();
        return step.action();
    }

    private static Octets request(Action action) {
        return ((Action.Send) action).request().encode();
    }

    private static Octets response(EapPeer peer, Octets request) {
        return ((PeerStep.Respond) peer.receive(request)).packet().encode();
    }

    private static Randomness inOrder(Octets... values) {
        Iterator<Octets> next = List.of(values).iterator();
        return size -> next.next();
    }

    private static Triplet triplet(String rand, String sres, String kc) {
        return new Triplet(new Rand(Octets.fromHex(rand)), Secret.fromHex(sres), Secret.fromHex(kc));
    }
}
