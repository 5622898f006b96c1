package dev.quintet.card.uicc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Credentials;
import java.util.Map;

/** The exchange of RFC 4186 Appendix A, and a card with its triplets and nonce. */
final class AppendixA {
    static final String IDENTITY = Octets.utf8("1244070100000001@eapsim.foo").hex();
    static final String NONCE = "0123456789abcdeffedcba9876543210";
    static final String START = "01010010120a00000f02000200010000";
    static final String START_RESPONSE = "02010020120a000007050000" + NONCE + "10010001";
    static final Octets CHALLENGE = hex("""
        01020118120b0000010d0000101112131415161718191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f
        303132333435363738393a3b3c3d3e3f810500009e18b0c29a652263c06efb54dd00a895822d0000
        55f2939bbdb1b19ea1b47fc0b3e0be4cab2cf7372d98e3023c6bb92415723d58bad66ce084e101b60f5358354bd42182
        78aea7bf2cbace33106aeddc625b0c1d5aa67a41739ae5b57950973fc7ff8301073c6f953150fc303ea152d1e10a2d1f
        4f5226daa1ee9005472252bdb3b71d6f0c3a3490316c46929871bd45cdfdbca6112f07f8be717990d25f6dd7f2b7b320
        bf4d5a992e880331d729945aec75ae5d43c8eda5fe6233fcac494ee67a0d504d0b050000fef324ac3962b59f3bd78253ae4dcb6a""");
    static final String CHALLENGE_RESPONSE = "0202001c120b00000b050000f56d6433e68ed2976ac11937fc3d1154";
    static final String MSK = hex("""
        39d45aeaf4e30601983e972b6cfd46d1c363773365690d09cd44976b525f47d3
        a60a985e955c53b090b2e4b73719196a402542968fd14a888f46b9a7886e4488""").hex();
    static final String EMSK = hex("""
        5949eab0fff69d52315c6c634fd14a7f0d52023d56f79698fa6596abeed4f93f
        bb48eb534d985414ceed0d9a8ed33c387c9dfdab92ffbdf240fcecf65a2c93b9""").hex();
    static final String PSEUDONYM = Octets.utf8(
                    "w8w49PexCazWJ&xCIARmxuMKht5S1sxRDqXSEFBEg3DcZP9cIxTe5J4OyIwNGVzxeJOU1G")
            .hex();
    static final String REAUTH_ID = Octets.utf8(
                    "Y24fNSrz8BP274jOJaF17WfxI8YO7QX00pMXk9XMMVOw7broaNhTczuFq53aEpOkk3L0dm@eapsim.foo")
            .hex();

    /** K_encr, K_aut and MK. */
    static final String METHOD_KEYS =
            "536e5ebc4465582aa6a8ec9986ebb62025af1942efcbf4bc72b3943421f2a974e576d5ca332e9930018bf1baee2763c795b3c712";

    static final Octets REAUTHENTICATION = hex("""
        010100a4120d000081050000d585ac7786b90336657c77b46575b9c4821d0000
        686291a9d2abc58caa3294b6e85b44846c44e5dcb2de8b9e80d69d49858a5db84cdc1c9bc95c01b96b6eca313474aea6
        d31416e19daa9df70f05008841ca8014964d3b30a49bcf43e4d3f18e86295a4a2b38d96c9705c2bbb05c4aace97d5eaf
        f564046c8bd30bc39be5e17ace2b10a60b050000483a1799b83d7cd3d0a1e401d9ee4770""");
    static final String REAUTH_MSK = hex("""
        6263f614973895e1335f7e30cff028ee2176f519002c9abe732fe0ef00cf167c
        756d9e4ced6d5ed640eb3fe38565ca076e7fb8a817cfe8d9adbce441d47c4f5e""").hex();

    private static final String TRIPLETS = String.join(
            ",",
            "101112131415161718191a1b1c1d1e1f:d1d2d3d4:a0a1a2a3a4a5a6a7",
            "202122232425262728292a2b2c2d2e2f:e1e2e3e4:b0b1b2b3b4b5b6b7",
            "303132333435363738393a3b3c3d3e3f:f1f2f3f4:c0c1c2c3c4c5c6c7");

    private AppendixA() {}

    static TestCard card(Map<String, String> entries) {
        return new TestCard(
                Credentials.parse(Map.of("triplets", TRIPLETS)).orThrow(IllegalStateException::new),
                entries,
                size -> Octets.fromHex(NONCE).slice(0, size));
    }

    private static Octets hex(String lines) {
        return Octets.fromHex(lines.replace("\n", ""));
    }
}
