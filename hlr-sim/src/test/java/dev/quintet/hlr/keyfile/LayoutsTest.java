package dev.quintet.hlr.keyfile;

import static dev.quintet.hlr.keyfile.Reading.WITH_OP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Algorithm;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Sqn;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    @Test
    void sysmocom() {
        Reading reading = Reading.of(
                "IMSI,ICCID,ACC,PIN1,Ki,OPC,ADM1,KIC1\n$I,8900100000000005019,0002,1234,$K,$C,12345678,$P\n");
        assertThat(reading.format()).contains(Format.CSV);
        assertThat(reading.usual().iccid()).isEqualTo("8900100000000005019");
        assertThat(reading.usual().sqn()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Lab,8900100000000005019,001,01,$I,ffe1ff,$K,$C", ",8900100000000005019,1,1,$I,,$K,$C"})
    void pysimProg(String line) {
        assertThat(Reading.of(line).format()).contains(Format.PYSIM);
        assertThat(Reading.of(line).usual().iccid()).isEqualTo("8900100000000005019");
    }

    /** The ciphertext is from {@code openssl enc -aes-128-cbc -nopad}. */
    @Test
    void encryptedColumns() {
        String key = "000102030405060708090a0b0c0d0e0f";
        Reading.of("IMSI,Ki,OPc\n$I,82916286ee3bf17274b425ab2cce7f91,7dd0bcec8cc774f561abf1b8b3e1a614", transport(key))
                .usual();
        Reading.of("IMSI,EKI,OPc\n$I,82916286ee3bf17274b425ab2cce7f91,$C", transport("ki:" + key))
                .usual();
        assertThat(Reading.of("IMSI,EKI,OPc\n$I,$K,$C").errors())
                .singleElement()
                .asString()
                .contains("--transport-key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"8900100000000005019F $I", "980001000000005010F9 809$I", "8900100000000005019 080910100000005010"
            })
    void vendor(String numbers) {
        Reading reading = Reading.of(
                "*HEADER\nQuantity: 1\nvar_Out: ICCID/IMSI/PIN1/KI\n" + numbers + " 0000 $K\n****\n", WITH_OP);
        assertThat(reading.format()).contains(Format.VENDOR);
        assertThat(reading.usual().iccid()).isEqualTo("8900100000000005019");
    }

    @Test
    void milenageDb() {
        Reading reading = Reading.of("# IMSI Ki OPc AMF SQN\n$I\t$K  $C 61df 000000000120 4 # short RES\n");
        assertThat(reading.format()).contains(Format.MILENAGE_DB);
        assertThat(reading.usual().amf()).isEqualTo(new Amf(0x61df));
        assertThat(reading.usual().sqn()).isEqualTo(new Sqn(0x120));
        assertThat(reading.usual().credentials().fields()).containsEntry("resLength", "4");
    }

    @Test
    void srsran() {
        Reading reading = Reading.of(
                "# Name,Auth,IMSI,Key,OP_Type,OP/OPc\nue1,mil,$I,$K,op,$P,9001,000000001234,7,dynamic\n#ue2,mil,$I,$K,op,$P,9001,0,7,dynamic");
        assertThat(reading.format()).contains(Format.SRSRAN);
        assertThat(reading.usual().sqn()).isEqualTo(new Sqn(0x1234));
        assertThat(Reading.of("ue1,xor,$I,$K,opc,$C,9001,0,7,dynamic")
                        .entries()
                        .get(0)
                        .credentials()
                        .algorithm())
                .isEqualTo(Algorithm.XOR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"imsi\": \"$I\", \"security\": {\"k\": \"$K\", \"op\": null, \"opc\": \"$C\", \"sqn\": {\"$numberLong\": \"97\"}}}\n",
                "[\n {\"slice\": [{}], \"imsi\": \"$I\", \"security\": {\"k\": \"$K\", \"op\": \"$P\", \"opc\": null, \"sqn\": 97}}\n]"
            })
    void open5gs(String json) {
        assertThat(Reading.of(json).format()).contains(Format.OPEN5GS);
        assertThat(Reading.of(json).usual().sqn()).isEqualTo(new Sqn(97));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$I:a0a1a2a3a4a5a6a7:d1d2d3d4:$K\n$I:b0b1b2b3b4b5b6b7:e1e2e3e4:$C",
                "1$I,$K,d1d2d3d4,a0a1a2a3a4a5a6a7\n1$I,$C,e1e2e3e4,b0b1b2b3b4b5b6b7",
                "$K d1d2d3d4 $I a0a1a2a3a4a5a6a7\n$C e1e2e3e4 $I b0b1b2b3b4b5b6b7",
                "Kc;IMSI;RAND;SRES\na0a1a2a3a4a5a6a7;$I;$K;d1d2d3d4\nb0b1b2b3b4b5b6b7;$I;$C;e1e2e3e4"
            })
    void triplets(String file) {
        assertThat(Reading.of(file).entries())
                .singleElement()
                .satisfies(entry -> assertThat(entry.credentials().fields())
                        .containsEntry(
                                "triplets", Reading.fill("$K:d1d2d3d4:a0a1a2a3a4a5a6a7,$C:e1e2e3e4:b0b1b2b3b4b5b6b7")));
    }

    @Test
    void aNamedFormatIsTheOnlyOneTried() {
        ReadOptions srsran = new ReadOptions(
                Optional.of(Format.SRSRAN), Optional.empty(), TransportKeys.NONE, Optional.empty(), false);
        assertThat(Reading.of("$I $K $C 8000 0", srsran).errors())
                .singleElement()
                .asString()
                .startsWith("No line fits the format srsran");
    }

    private static ReadOptions transport(String keys) {
        return new ReadOptions(
                Optional.empty(),
                Optional.empty(),
                TransportKeys.parse(keys).toOptional().orElseThrow(),
                Optional.empty(),
                false);
    }
}
