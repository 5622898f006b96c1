package dev.quintet.core.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DissectionTest {
    @ParameterizedTest
    @CsvSource({
        "0201000d 06 7365637265747077, EAP type 6",
        "02010014 17 010000 0303 0040 7365637265747077, EAP-AKA Challenge",
        "02010014 17 010000 0309 0040 7365637265747077, EAP-AKA Challenge",
        "020100ff 17 010000 0303 0040 7365637265747077, Malformed EAP"
    })
    void aPasswordOrAResIsMaskedEvenInADamagedPacket(String packet, String title) {
        Dissection dissection = Dissection.of(Octets.fromHex(packet), Optional.empty());
        assertThat(dissection.title()).isEqualTo(title);
        assertThat(dissection.masked().size()).isEqualTo(Octets.fromHex(packet).size());
        assertThat(dissection.toString()).doesNotContain("73656372");
    }
}
