package dev.quintet.wire.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Parsed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    @ParameterizedTest
    @CsvSource({"hlr.example, hlr.example:4222", "192.0.2.1:1, 192.0.2.1:1", "[2001:db8::1]:65535, [2001:db8::1]:65535"
    })
    void readsHostAndPort(String text, String shown) {
        assertThat(Addresses.parseHostAndPort(text, 4222).map(Addresses::format))
                .isEqualTo(Parsed.ok(shown));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "host:0", "host:65536", "2001:db8::1", "host:", "a b", "host/path"})
    void refusesOtherText(String text) {
        assertThat(Addresses.parseHostAndPort(text, 4222)).isInstanceOf(Parsed.Malformed.class);
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.77/25, 192.0.2.127, true",
        "192.0.2.0/25, 192.0.2.128, false",
        "192.0.2.1, 192.0.2.1, true",
        "192.0.2.1, 192.0.2.2, false",
        "0.0.0.0/0, 198.51.100.1, true",
        "0.0.0.0/0, ::1, false",
        "2001:db8::/32, 2001:db8:ffff::1, true"
    })
    void aRangeHoldsItsAddresses(String range, String address, boolean inside) throws Exception {
        assertThat(Cidr.parse(range)
                        .orThrow()
                        .contains(Addresses.parseIp(address).orThrow()))
                .isEqualTo(inside);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "192.0.2", "192.0.2.256", "192.0.2.0/33", "192.0.2.0/", "::/129", "010.0.0.1"})
    void refusesWhatIsNoRange(String text) {
        assertThat(Cidr.parse(text)).isInstanceOf(Parsed.Malformed.class);
    }

    @Test
    void anEmptyAllowListAdmitsThisMachineAlone() throws Exception {
        assertThat(Admission.LOOPBACK.allows(Addresses.parseIp("::1").orThrow()))
                .isTrue();
        assertThat(Admission.LOOPBACK.allows(Addresses.parseIp("192.0.2.1").orThrow()))
                .isFalse();
    }
}
