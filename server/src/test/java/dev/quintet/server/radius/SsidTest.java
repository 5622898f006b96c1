package dev.quintet.server.radius;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.AttributeText;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SsidTest {
    private static final Set<String> IN_RULES = Set.of("Guest:5G", "5G", "cafe:beef", "20240101120000", "c0ffeec0ffee");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Called-Station-Id = 02-00-00-00-00-0A:Staff        | Staff
            Called-Station-Id = 02:00:00:00:00:0a:Staff        | Staff
            Called-Station-Id = 0200.0000.000a;Staff           | Staff
            Called-Station-Id = 020000-00000a_Staff            | Staff
            Called-Station-Id = 02-00-00-00-00-0A-Staff        | Staff
            Called-Station-Id = 02000000000a:Lobby:5G          | Lobby:5G
            Called-Station-Id = 020000000001-lobby:5G          | 5G
            Called-Station-Id = 001122334455_ap7:Staff         | Staff
            Called-Station-Id = 001122334455_ap7:Guest:5G      | Guest:5G
            Called-Station-Id = 001122334455_Guest:5G          | Guest:5G
            Called-Station-Id = 2a02:8108:1140::5:Staff        | Staff
            Called-Station-Id = 2a02:8108:1140::5[4500]        |
            Called-Station-Id = fd71:7569:6e74::1              |
            Called-Station-Id = floor2-ap7:Staff               | Staff
            Called-Station-Id = site:floor2:ap7:Staff          | Staff
            Called-Station-Id = 192.0.2.7:Staff                | Staff
            Called-Station-Id = :Staff                         | Staff
            Called-Station-Id = ap7:Guest:5G                   | Guest:5G
            Called-Station-Id = ap7:Lobby:5G                   | 5G
            Called-Station-Id = Guest:5G                       | Guest:5G
            Called-Station-Id = 2001:db8::cafe:beef            | cafe:beef
            Called-Station-Id = Staff                          | Staff
            Called-Station-Id = c0ffeec0ffee                   | c0ffeec0ffee
            Called-Station-Id = 0x61703a537461666600           | Staff
            Called-Station-Id = 02-00-00-00-00-0A              |
            Called-Station-Id = 02:00:00:00:00:0a              |
            Called-Station-Id = 02-00-00-00-00-0A:             |
            Called-Station-Id = ap7:                           |
            Called-Station-Id = 192.0.2.1[4500]                |
            Called-Station-Id = 2001:db8::1                    |
            User-Name = Staff                                  |
            Cisco-AVPair = a=b, Cisco-AVPair = cisco-wlan-ssid=A:B | A:B
            Cisco-AVPair = ssid=Staff                          | Staff
            Cisco-AVPair = bssid=Staff                         |
            Called-Station-Id = 5G, Aruba-Essid-Name = Staff   | Staff
            Attribute-26 = 0x000039e7060361050353              | S
            Attribute-26 = 0x000039e70509, Called-Station-Id = a:b | b
            """)
    void itIsFoundInEveryForm(String attributes, String expected) {
        RadiusPacket request = new RadiusPacket(
                RadiusPacket.ACCESS_REQUEST,
                0,
                Octets.zeros(RadiusPacket.AUTHENTICATOR_SIZE),
                Stream.of(attributes.split(", "))
                        .map(line -> AttributeText.parse(line).orThrow(IllegalArgumentException::new))
                        .toList());
        assertThat(NasAttributes.ssidIn(request, ssid -> IN_RULES.contains(ssid.latin1()))
                        .map(ssid -> ssid.name().latin1())
                        .orElse(null))
                .isEqualTo(expected);
    }
}
