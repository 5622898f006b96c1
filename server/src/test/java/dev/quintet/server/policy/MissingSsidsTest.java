package dev.quintet.server.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.TestSettings;
import dev.quintet.server.radius.NasAttributes;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.AttributeText;
import dev.quintet.wire.radius.RadiusPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissingSsidsTest {
    private final Policy policy = new Policy(
            TestSettings.of("policy.rules[0].ssid=Closed", "policy.rules[0].action=deny", "policy.rules[1].ssid=Staff")
                    .policy(),
            AttributeDictionary.builtIn());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Called-Station-Id = floor2-ap7        | "floor2-ap7", all of which was taken for the SSID
            Called-Station-Id = fd71:7569:6e74::1 | no SSID (its Called-Station-Id is "fd71:7569:6e74::1")
            User-Name = ann                       | no SSID (it has no Called-Station-Id)
            """)
    void aDenyRuleThatMayHaveBeenMissedIsReportedOnce(String attribute, String words) {
        allow(attribute);
        allow(attribute);

        assertThat(policy.warnings()).singleElement().asString().contains("Closed", words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Called-Station-Id = Staff", "Called-Station-Id = ap7:Guest", "Aruba-Essid-Name = Guest"})
    void anSsidThatIsBeyondDoubtIsNot(String attribute) {
        allow(attribute);

        assertThat(policy.warnings()).isEmpty();
    }

    private void allow(String attribute) {
        RadiusPacket request = new RadiusPacket(
                RadiusPacket.ACCESS_REQUEST,
                0,
                Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE),
                List.of(AttributeText.parse(attribute).orThrow(IllegalArgumentException::new)));
        InetSocketAddress nas = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        policy.reportMissingSsid(NasAttributes.read(nas, "ap", request, policy), "", Optional.empty());
    }
}
