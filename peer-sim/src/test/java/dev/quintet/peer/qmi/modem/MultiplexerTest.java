package dev.quintet.peer.qmi.modem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.FrameReader;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.QmiMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The modem's answers, byte for byte. */
class MultiplexerTest {
    private static final String OK = "02 0400 00000000";
    private static final String ASK_IDENTITY = "01 0500 0100000501";
    private static final String GENERAL_FAILURE = "01 0c00 0101000c170c00000c014000";
    private static final String CHALLENGE = "10 2200 10" + Cards.RAND.hex() + "10" + Cards.AUTN.hex();

    private Multiplexer modem = modem(Cards.slots(2));

    @Test
    void answersTheVersionRequestOfLibqmiHoweverItIsCut() throws IOException {
        byte[] stream = Octets.fromHex("ff01ff 010b00000000000121000000 0105000007 01 010b00000000000221000000")
                .toArray();
        for (int piece = 1; piece <= stream.length; piece++) {
            FrameReader frames = new FrameReader(
                    new SequenceInputStream(Collections.enumeration(Octets.copyOf(stream).split(piece).stream()
                            .map(part -> new ByteArrayInputStream(part.toArray()))
                            .toList())));
            for (String transaction : List.of("01", "02")) {
                assertThat(modem.receive(frames.next().orElseThrow()).get(0).encode())
                        .isEqualTo(Octets.fromHex("01 2000 80 00 00 01" + transaction
                                + "2100 1500 01 0b00 02 0001000500 0701000700" + OK));
            }
            assertThat(frames.next()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0x1e, '', 10 0800 0600 090000c0ff03",
        "0x1f, 01 0200 0000, ''",
        "0x1f, 01 0200 2000, 10 0200 010f 11 0100 00",
        "0x1f, 01 0200 1f00, 10 0100 00 11 0200 0107",
        "0x1f, 01 0200 2200, 12 0100 00",
        "0x1f, 01 0200 2600, 12 0200 0101",
        "0x28, '', 10 0400 01000000",
        "0x20, 10 0400 06000000 13 0400 02000000 55 0100 00, ''"
    })
    void answers(int id, String request, String response) {
        assertThat(send(1, id, request).get(0).body().from(2)).isEqualTo(Octets.fromHex(OK + response));
    }

    @ParameterizedTest
    @CsvSource({
        "0x99, '', INVALID_QMI_CMD",
        "0x22, '', INVALID_QMI_CMD",
        "0x03, 10 0100 02, INVALID_ARG",
        "0x03, 10 0200 0100, MALFORMED_MSG",
        "0x03, 10 0500 01, MALFORMED_MSG",
        "0x03, 10 0100 01 10 0100 01, MALFORMED_MSG",
        "0x1f, '', MISSING_ARG",
        "0x1f, 01 0200 9900, REQUESTED_NUM_UNSUPPORTED",
        "0x20, 10 0400 08000000, INVALID_ARG",
        "0x20, 10 0400 00000000, INVALID_ARG",
        "0x20, 13 0400 06000000, INVALID_ARG",
        "0x20, 13 0400 ffffffff, INVALID_ARG",
        "0x20, 10 0400 04000000 13 0400 01000000, INVALID_ARG",
        "0x20, 10 0400 02000000 13 0400 05000000, INVALID_ARG",
        "0x20, 11 0200 0541, MALFORMED_MSG",
        "0x21, '', MISSING_ARG",
        "0x21, 01 0400 03000004, INVALID_OPERATION",
        "0x23, '', INVALID_OPERATION",
        "0x24, '', INVALID_OPERATION",
        "0x25, 01 0100 00, MISSING_ARG",
        "0x25, 01 0100 02, INVALID_ARG",
        "0x25, 01 0100 00 10 0400 01000100, INVALID_ARG",
        "0x27, 01 0400 00000000, INVALID_ARG",
        "0x27, 01 0400 04000000, INVALID_ARG",
        "0x27, 01 0400 03000000, OP_DEVICE_UNSUPPORTED"
    })
    void refusesAndStaysUsable(int id, String request, QmiError error) {
        expect(error, send(1, id, request));
        expect(QmiError.NONE, send(1, 0x20, ""));
        assertThat(identity(1)).contains("6001010000000001@");
    }

    @Test
    void aSingleSimModemHasNoBindingToReport() {
        modem = modem(Cards.slots(1));
        expect(QmiError.OP_DEVICE_UNSUPPORTED, send(1, 0x28, ""));
    }

    @Test
    void aSessionKeepsItsSlotAndSurvivesWrongMessages() {
        send(1, 0x27, "01 0400 02000000");
        send(1, 0x20, "13 0400 04000000");
        send(1, 0x27, "01 0400 01000000");
        expect(QmiError.INVALID_OPERATION, send(1, 0x20, ""));
        expect(QmiError.INVALID_ARG, send(1, 0x21, "01 0100 01"));
        expect(QmiError.INVALID_OPERATION, send(1, 0x21, "01 0400 03000004"));
        expect(QmiError.INVALID_OPERATION, send(1, 0x23, ""));
        expect(QmiError.INVALID_OPERATION, send(2, 0x21, ASK_IDENTITY));
        assertThat(identity(1)).contains("1001010000000002@");
    }

    @Test
    void resetForgetsTheSessionTheBindingAndTheRegistration() {
        send(1, 0x03, "10 0100 01");
        send(1, 0x27, "01 0400 02000000");
        send(1, 0x20, "");
        send(1, 0x00, "");
        expect(QmiError.NONE, send(1, 0x20, ""));
        assertThat(identity(1)).contains("6001010000000001@");
        assertThat(send(1, 0x21, GENERAL_FAILURE)).hasSize(1);
    }

    @Test
    void reportsANotificationOnceToTheClientThatRegistered() {
        send(2, 0x03, "10 0100 01");
        send(1, 0x20, "");
        send(2, 0x20, "");
        assertThat(send(1, 0x21, GENERAL_FAILURE)).hasSize(1);
        assertThat(send(2, 0x21, GENERAL_FAILURE).get(1).encode())
                .isEqualTo(Octets.fromHex("01 1100 80 07 02 04 0000 2900 0500 01 0200 0040"));
        assertThat(send(2, 0x21, GENERAL_FAILURE)).hasSize(1);
        assertThat(send(2, 0x21, "01 0400 04010004"))
                .extracting(QmiMessage::body)
                .containsExactly(Octets.fromHex("0a00 01 0000" + OK), Octets.fromHex("0400 01 0100 01"));
        expect(QmiError.INVALID_OPERATION, send(2, 0x23, ""));
    }

    @Test
    void akaV1GivesThePublishedResAndKeysOnce() {
        assertThat(send(1, 0x25, "01 0100 00" + CHALLENGE).get(1).body().from(2))
                .isEqualTo(
                        Octets.fromHex(
                                "01 0500 01000000 00 10 2a00 08 a54211d5e3ba50bf 20 b40ba9a3c58b2a05bbf0d987b21bf8cb f769bcd751044604127672711c6d3441"));
        assertThat(send(1, 0x25, "01 0100 00" + CHALLENGE).get(1).body())
                .isEqualTo(Octets.fromHex("0800 01 0500 02000000 01"));
        assertThat(send(1, 0x25, "01 0100 00" + CHALLENGE.replace("afb3", "0000"))
                        .get(1)
                        .body())
                .isEqualTo(Octets.fromHex("0800 01 0500 03000000 02"));
    }

    /** The expected values are Python's hmac over the test set's RES, CK and IK. */
    @Test
    void akaV2MasksThem() throws MalformedException {
        AkaResult result =
                AkaResult.parse(send(1, 0x25, "01 0100 01" + CHALLENGE).get(1).fields());
        assertThat(result.digest().reveal().latin1()).isEqualTo("shzt3q8CWaZnCAWqs3WmEQ==");
        assertThat(result.data().reveal().hex())
                .isEqualTo("235bedbfc6b418b8f04a63a41d31ac6281905d9d7ab8cce8b7884d599d5e6a18");
    }

    @Test
    void clientIdsRunOutAndComeBack() {
        for (int id = 3; id <= 254; id++) {
            expect(QmiError.NONE, control(0x22, "01 0100 07"));
        }
        expect(QmiError.CLIENT_IDS_EXHAUSTED, control(0x22, "01 0100 07"));
        expect(QmiError.INVALID_SERVICE_TYPE, control(0x22, "01 0100 02"));
        expect(QmiError.MISSING_ARG, control(0x22, ""));
        expect(QmiError.NONE, control(0x23, "01 0200 0709"));
        expect(QmiError.INVALID_CLIENT_ID, control(0x23, "01 0200 0709"));
        expect(QmiError.NONE, control(0x22, "01 0100 07"));
        expect(QmiError.NONE, control(0x27, ""));
        expect(QmiError.INVALID_CLIENT_ID, send(9, 0x00, ""));
    }

    @Test
    void everyDamagedRequestGetsAResultAndLeavesOtherClientsAlone() throws MalformedException {
        Random random = new Random(7);
        List<Map.Entry<Integer, String>> samples = List.of(
                Map.entry(0x21, ASK_IDENTITY),
                Map.entry(0x21, GENERAL_FAILURE),
                Map.entry(0x25, "01 0100 01" + CHALLENGE),
                Map.entry(0x20, "10 0400 02000000 11 0200 0141 13 0400 02000000"),
                Map.entry(0x27, "01 0400 02000000"),
                Map.entry(0x1f, "01 0200 2000"),
                Map.entry(0x03, "10 0100 01"));
        send(2, 0x20, "");
        Set<Integer> seen = new HashSet<>();
        for (int round = 0; round < 5000; round++) {
            Map.Entry<Integer, String> sample = samples.get(random.nextInt(samples.size()));
            Octets fields = Octets.fromHex(sample.getValue());
            fields = fields.overwrite(
                    random.nextInt(fields.size()), Octets.of(random.nextInt(random.nextBoolean() ? 8 : 256)));
            fields = random.nextInt(5) == 0 ? fields.slice(0, random.nextInt(fields.size())) : fields;
            QmiMessage request =
                    request(7, 1, random.nextInt(5) == 0 ? random.nextInt(0x2c) : sample.getKey(), fields.hex());
            List<QmiMessage> replies = modem.receive(request);
            assertThat(replies.get(0).answers(request)).isTrue();
            assertThat(replies).allMatch(reply -> reply.client() == 1);
            seen.add(replies.get(0).fields().error().orElse(0));
        }
        assertThat(seen).containsExactlyInAnyOrder(0, 1, 17, 25, 42, 48, 70, 71);
        assertThat(identity(2)).contains("6001010000000001@");
    }

    private static Multiplexer modem(List<Slot> slots) {
        Multiplexer modem = new Multiplexer(slots, Randomness.secure(), failure -> {
            throw failure;
        });
        modem.receive(request(0, 0, 0x22, "01 0100 07"));
        modem.receive(request(0, 0, 0x22, "01 0100 07"));
        return modem;
    }

    private String identity(int client) {
        return send(client, 0x21, ASK_IDENTITY).get(0).body().latin1();
    }

    private List<QmiMessage> send(int client, int id, String fields) {
        return modem.receive(request(7, client, id, fields));
    }

    private List<QmiMessage> control(int id, String fields) {
        return modem.receive(request(0, 0, id, fields));
    }

    private static QmiMessage request(int service, int client, int id, String hex) {
        Octets fields = Octets.fromHex(hex);
        return new QmiMessage(
                service,
                client,
                QmiMessage.Kind.REQUEST,
                5,
                id,
                Octets.concat(LittleEndian.of(fields.size(), 2), fields));
    }

    private static void expect(QmiError error, List<QmiMessage> replies) {
        assertThat(Parsed.by(() -> replies.get(0).fields().error().orElse(0))).isEqualTo(Parsed.ok(error.code()));
    }
}
