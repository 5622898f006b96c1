package dev.quintet.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.e2e.rig.AndroidLibrary;
import dev.quintet.e2e.rig.AndroidPhone;
import dev.quintet.e2e.rig.Phone;
import dev.quintet.e2e.rig.Requests;
import dev.quintet.e2e.rig.Service;
import dev.quintet.peer.nas.Authentication;
import dev.quintet.peer.nas.Verdict;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Android 15's EAP library against a default lab. An accept includes that the MS-MPPE keys are the library's MSK. */
class AndroidIT {
    private static Service lab;

    @BeforeAll
    static void start() {
        AndroidLibrary.get();
        lab = Service.sharedLab();
    }

    @Test
    void sim() {
        assertThat(accepted(phone(EapMethod.SIM), lab).method()).contains(EapMethod.SIM);
    }

    @Test
    void akaInFullAndThenFastTwice() {
        AndroidPhone phone = phone(EapMethod.AKA);
        assertThat(accepted(phone, lab).isFast()).isFalse();
        for (int run = 0; run < 2; run++) {
            assertThat(phone.reauthId.orElseThrow().realm()).isEqualTo(AndroidPhone.REALM);
            Authentication fast = accepted(phone, lab);
            assertThat(fast.isFast()).isTrue();
            assertThat(fast.replies()).hasSize(2);
        }
    }

    @Test
    void aReplacedIdentityLeadsToAFullAuthentication() {
        String imsi = lab.newSubscriber();
        AndroidPhone phone = new AndroidPhone(imsi, Sqn.ZERO, EapMethod.AKA);
        accepted(phone, lab);
        new Phone(imsi, EapMethod.AKA).accepted(lab);

        Authentication full = accepted(phone, lab);
        assertThat(full.isFast()).isFalse();
        assertThat(Requests.identityRequests(full)).containsExactly("AT_FULLAUTH_ID_REQ");
        assertThat(accepted(phone, lab).isFast()).isTrue();
    }

    @Test
    void resynchronisation() {
        AndroidPhone phone = new AndroidPhone(lab.newSubscriber(), new Sqn(0x0b604a81eca8L), EapMethod.AKA);
        assertThat(accepted(phone, lab).wasResynchronised()).isTrue();
    }

    @Test
    void anonymous() {
        AndroidPhone phone = phone(EapMethod.AKA);
        phone.identity = Nai.of("anonymous@" + AndroidPhone.REALM);
        assertThat(accepted(phone, lab).isFast()).isFalse();
        assertThat(accepted(phone, lab).isFast()).isTrue();
    }

    @Test
    void akaAndAkaPrimeBothAllowed() {
        assertThat(accepted(phone(EapMethod.AKA, EapMethod.AKA_PRIME), lab).method())
                .contains(EapMethod.AKA);
    }

    @Test
    void akaPrimeNeedsReauthenticationOffForIt() {
        assertThatThrownBy(() -> phone(EapMethod.AKA_PRIME).authenticate(lab))
                .hasRootCauseMessage("Invalid Full auth key len");

        try (Service recipe = Service.start("lab", "--quintet.reauth.methods=aka,sim")) {
            String imsi = recipe.newSubscriber();
            assertThat(accepted(new AndroidPhone(imsi, Sqn.ZERO, EapMethod.AKA_PRIME), recipe)
                            .method())
                    .contains(EapMethod.AKA_PRIME);
            AndroidPhone aka = new AndroidPhone(imsi, Sqn.ZERO, EapMethod.AKA);
            accepted(aka, recipe);
            assertThat(accepted(aka, recipe).isFast()).isTrue();
        }
    }

    @Test
    void weKnowEveryMccThatAndroidGivesThreeDigitMncs() {
        assertThat(IntStream.range(200, 1000).filter(mcc -> AndroidLibrary.get().mncLength(mcc) == 3))
                .contains(310)
                .allMatch(mcc -> new Imsi(mcc + "410000000001").usualMncLength() == 3);
    }

    private static AndroidPhone phone(EapMethod... methods) {
        return new AndroidPhone(lab.newSubscriber(), Sqn.ZERO, methods);
    }

    private static Authentication accepted(AndroidPhone phone, Service server) {
        Authentication authentication = phone.authenticate(server);
        assertThat(authentication.verdict()).isEqualTo(new Verdict.Accepted());
        return authentication;
    }
}
