package dev.quintet.core.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MncLengthsTest {
    @ParameterizedTest
    @CsvSource({
        "001010000000001, mnc001.mcc001",
        "262011234567890, mnc001.mcc262",
        "310410123456789, mnc410.mcc310",
        "302720123456789, mnc720.mcc302",
        "732101123456789, mnc101.mcc732",
        "405857123456789, mnc857.mcc405",
        "405511234567890, mnc051.mcc405"
    })
    void theRealmHasTheMncOfItsCountry(String digits, String network) {
        Imsi imsi = new Imsi(digits);
        assertThat(imsi.realm(imsi.usualMncLength())).isEqualTo("wlan." + network + ".3gppnetwork.org");
    }
}
