package dev.quintet.core.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyScheduleTest {
    /** RFC 9048 Appendix D, case 1. */
    @Test
    void akaPrimeBindsTheKeysToTheNetworkAndDerivesThePublishedOnes() {
        AkaKeys.Bound bound = new AkaKeys.Plain(
                        Secret.fromHex("5349fbe098649f948f5d2e973a81c00f"),
                        Secret.fromHex("9744871ad32bf9bbd1dd5ce54e3e2e5a"))
                .bind(Octets.utf8("WLAN"), new Autn(Octets.fromHex("bb52e91c747ac3ab2a5c23d15ee351d5")));
        KeySchedule.Keys keys = KeySchedule.akaPrime(Nai.of("0555444333222111"), bound);

        assertThat(bound.ckPrime().reveal()).hasToString("0093962d0dd84aa5684b045c9edffa04");
        assertThat(bound.ikPrime().reveal()).hasToString("ccfc230ca74fcc96c0a5d61164f5a76c");
        assertThat(keys.method().kEncr().reveal()).hasToString("766fa0a6c317174b812d52fbcd11a179");
        assertThat(keys.method().kAut().reveal())
                .hasToString("0842ea722ff6835bfa2032499fc3ec23c2f0e388b4f07543ffc677f1696d71ea");
        assertThat(keys.method().reauthKey().reveal())
                .hasToString("cf83aa8bc7e0aced892acc98e76a9b2095b558c7795c7094715cb3393aa7d17a");
        assertThat(keys.session().msk().reveal())
                .hasToString("67c42d9aa56c1b79e295e3459fc3d187d42be0bf818d3070e362c5e967a4d544"
                        + "e8ecfe19358ab3039aff03b7c930588c055babee58a02650b067ec4e9347c75a");
        assertThat(keys.session().emsk().reveal())
                .hasToString("f861703cd775590e16c7679ea3874ada866311de290764d760cf76df647ea01c"
                        + "313f69924bdd7650ca9bac141ea075c4ef9e8029c0e290cdbad5638b63bc23fb");
    }

    /** RFC 4186 Appendix A.5 and A.9. */
    @Test
    void simDerivesThePublishedKeysInFullAndFast() {
        Octets nonce = Octets.fromHex("0123456789abcdeffedcba9876543210");
        List<Triplet> triplets = Stream.of("a0a1a2a3a4a5a6a7", "b0b1b2b3b4b5b6b7", "c0c1c2c3c4c5c6c7")
                .map(kc -> new Triplet(new Rand(Octets.zeros(16)), new Secret(Octets.zeros(4)), Secret.fromHex(kc)))
                .toList();
        KeySchedule.Keys full =
                KeySchedule.sim(Nai.of("1244070100000001@eapsim.foo"), triplets, nonce, Octets.of(0, 1), 1);
        KeySchedule.Keys fast = KeySchedule.reauth(
                full.method(),
                Nai.of("Y24fNSrz8BP274jOJaF17WfxI8YO7QX00pMXk9XMMVOw7broaNhTczuFq53aEpOkk3L0dm@eapsim.foo"),
                1,
                nonce);

        assertThat(full.method().reauthKey().reveal()).hasToString("e576d5ca332e9930018bf1baee2763c795b3c712");
        assertThat(full.method().kEncr().reveal()).hasToString("536e5ebc4465582aa6a8ec9986ebb620");
        assertThat(full.method().kAut().reveal()).hasToString("25af1942efcbf4bc72b3943421f2a974");
        assertThat(full.session().msk().reveal())
                .hasToString("39d45aeaf4e30601983e972b6cfd46d1c363773365690d09cd44976b525f47d3"
                        + "a60a985e955c53b090b2e4b73719196a402542968fd14a888f46b9a7886e4488");
        assertThat(fast.session().msk().reveal())
                .hasToString("6263f614973895e1335f7e30cff028ee2176f519002c9abe732fe0ef00cf167c"
                        + "756d9e4ced6d5ed640eb3fe38565ca076e7fb8a817cfe8d9adbce441d47c4f5e");
    }
}
