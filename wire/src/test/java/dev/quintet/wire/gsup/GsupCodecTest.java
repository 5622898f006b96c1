package dev.quintet.wire.gsup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Imsi;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GsupCodecTest {
    private static final List<GsupMessage> MESSAGES = List.of(
            Samples.REQUEST,
            Samples.RESYNC,
            GsupMessage.AuthInfoRequest.triplets(Samples.IMSI, 3),
            Samples.result(Samples.IMSI, 9),
            new GsupMessage.AuthInfoError(new Imsi("26201123456789"), GmmCause.IMSI_UNKNOWN),
            new GsupMessage.CancelRequest(Samples.IMSI),
            new GsupMessage.CancelAnswer(Samples.IMSI, true),
            new GsupMessage.CancelAnswer(Samples.IMSI, false));

    @Test
    void writesTheRequestThatOsmoHlrAnswers() {
        assertThat(Samples.frame(Samples.REQUEST).hex()).isEqualTo("000fee0508010800010100000000f1520101");
    }

    @Test
    void readsWhatItWrites() {
        MESSAGES.forEach(message ->
                assertThat(GsupCodec.parse(GsupCodec.encode(message))).isEqualTo(Parsed.ok(message)));
    }

    @ParameterizedTest
    @CsvSource({"2a0101, true", "2801022a0101, false", "2a0102, false", "2a0103, false", "'', false"})
    void onlyGeranWithoutACoreNetworkDomainAsksForTripletsAlone(String elements, boolean tripletsOnly)
            throws Exception {
        assertThat(GsupCodec.parse(Octets.fromHex("08010800010100000000f1" + elements))
                        .orThrow())
                .isInstanceOfSatisfying(
                        GsupMessage.AuthInfoRequest.class,
                        request -> assertThat(request.tripletsOnly()).isEqualTo(tripletsOnly));
    }

    @ParameterizedTest
    @CsvSource({"'', 5", "520100, 5", "520102, 2", "5201ff, 5", "7f02aabb520103, 3"})
    void boundsTheCountAndSkipsUnknownElements(String elements, int count) {
        assertThat(GsupCodec.parse(Octets.fromHex("08010800010100000000f1" + elements)))
                .isEqualTo(Parsed.ok(new GsupMessage.AuthInfoRequest(Samples.IMSI, count, false, Optional.empty())));
    }

    @ParameterizedTest
    @CsvSource({"''", "0200", "020100"})
    void anErrorWithoutACauseIsStillAnError(String elements) {
        assertThat(GsupCodec.parse(Octets.fromHex("09010800010100000000f1" + elements)))
                .isEqualTo(Parsed.ok(new GsupMessage.AuthInfoError(Samples.IMSI, GmmCause.NONE)));
    }

    @ParameterizedTest
    @CsvSource({
        "08, 260100, 96, RAND is missing",
        "0a, 03032001ff, 96, 'RAND must be 16 bytes, not 1'",
        "04, '', 97, type 4"
    })
    void saysWhyAMessageIsUnusable(String type, String elements, int cause, String problem) throws Exception {
        assertThat(GsupCodec.parse(Octets.fromHex(type + "010800010100000000f1" + elements))
                        .orThrow())
                .isInstanceOfSatisfying(GsupMessage.Unusable.class, unusable -> {
                    assertThat(unusable.cause().code()).isEqualTo(cause);
                    assertThat(unusable.problem()).contains(problem);
                });
    }

    @Test
    void damagedBytesAreRefusedOrReadAsAMessageThatCanBeWritten() {
        Random random = new Random(4222);
        Set<String> outcomes = new HashSet<>();
        for (int i = 0; i < 20_000; i++) {
            Octets bytes = GsupCodec.encode(MESSAGES.get(random.nextInt(MESSAGES.size())));
            bytes = bytes.overwrite(random.nextInt(bytes.size()), Octets.of(random.nextInt(256)));
            Optional<GsupMessage> parsed = GsupCodec.parse(
                            random.nextBoolean() ? bytes : bytes.slice(0, random.nextInt(bytes.size())))
                    .toOptional();
            outcomes.add(
                    parsed.map(message -> message.getClass().getSimpleName()).orElse("Malformed"));
            parsed.filter(message -> !(message instanceof GsupMessage.Unusable))
                    .ifPresent(message -> assertThat(GsupCodec.parse(GsupCodec.encode(message)))
                            .isEqualTo(Parsed.ok(message)));
        }
        assertThat(outcomes).contains("Malformed", "Unusable", "AuthInfoRequest", "AuthInfoResult");
    }
}
