package dev.quintet.hlr.keyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.sim.Sqn;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a reading would be a guess, the file is refused with a cause, and an option settles it. */
class GuessesTest {
    /** A tilde stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ue1,mil,$I,$K,opc,$C,,1234,7,dynamic~ue2,mil,$I,$K,opc,$C,9001,1234,9,dynamic | 1 | missing-value    | amf
            ue1,mil,$I,$K,opc,$C,1234,7,dynamic                                          | 1 | invalid-value    | qci
            $I,$K,$C,,1234,4                                                             | 1 | missing-value    | amf
            $I $K $C 8000 4                                                              | 1 | wrong-width      |
            IMSI,Secret,Operator,AMF,SQN~$I,$K,$C,8000,20                                | 1 | no-key-column    |
            Card,Operator,Secret,Flags,Counter~$I,$C,$K,8000,20                          | 1 | unknown-columns  |
            Card Operator Secret Flags Counter~$I $C $K 8000 20                          | 1 | unknown-columns  |
            `# IMSI OPc Ki AMF SQN~$I $C $K 8000 20`                                     | 1 | unknown-columns  |
            `# IMSI Ki OP AMF SQN~$I $K $P 8000 20`                                      | 1 | unknown-columns  |
            IMSI,Ki,OPc~$I,$K,$C~IMSI,OPc,Ki~$I,$C,$K                                    | 3 | unreadable       |
            IMSI,Ki,OPc,KIC1~$I,$C,$P                                                    | 2 | wrong-width      |
            IMSI,Ki,OP/OPc~$I,$K,$C                                                      | 1 | unknown-columns  |
            IMSI,Ki,OPc,last_sqn~$I,$K,$C,20                                             | 1 | unknown-columns  |
            imsi,card_id,k,opc,sqn~$I,1,$K,$C,4200                                       | 2 | unknown-sqn-base | sqn
            {"imsi": "$I", "k": "$K", "opc": "$C", "sqn": 4200}                          | 1 | unknown-sqn-base | sqn
            {"imsi": "$I", "secret": "$K"}                                               | 1 | unknown-fields   |
            [{"imsi": "$I", "k": "$K", "opc": "$C"},~{"k": "$K", "opc": "$C"}]           | 2 | unknown-fields   |
            {"imsi": "$I", "k": "$K", "k": "$C", "opc": "$C"}                            | 1 | repeated-column  |
            db.s.insertOne({imsi: "$I", security: {k: key, opc: "$C"}})                  | 1 | needs-running    | k
            {imsi: "$I", security: {k: "$K", opc: "$C", sqn: {low: 97, high: 0}}}        | 1 | needs-running    | sqn
            [{imsi: "$I", security: {k: "$K", opc: "$C"}}]~Type "it" for more            | 2 | incomplete       |
            ue_db: [~#if 0~{imsi: "$I", K: "$K"},~#endif~]                               | 2 | needs-running    |
            ue_db: [{imsi: "$I", K: "$K", count: 10}]                                    | 1 | invalid-value    | count
            base: &base {amf: 9001}~card:~  <<: *base~  imsi: $I                         | 3 | unreadable       |
            open5gs-dbctl add $I $SECRET $C                                              | 1 | needs-running    | k
            subscriber msisdn 701 update aud3g milenage k $K opc $C                      | 1 | unreadable       |
            IMSI,Key,OP_Type,OP~$I,$K,opc,$C                                             | 2 | keys-disagree    | opType
            Card  Operator code  Card secret  Flags  Counter~$I $C $K 8000 20            | 1 | unknown-columns  |
            card,operator,secret,flags,counter~$I $C $K 8000 20                          | 1 | unknown-columns  |
            `# imsi,opc_key,auth_key,amf,sqn~$I,$C,$K,8000,20`                           | 1 | unknown-columns  |
            `#imsi,ki,op,amf,sqn~$I $K $P 8000 20`                                       | 1 | unknown-columns  |
            IMSI,Ki,OP(c)~$I,$K,$C                                                       | 1 | unknown-columns  |
            auc_id,imsi,ki,opc,sqn~1,$I,$K,$C,000000001234                               | 2 | unknown-sqn-base | sqn
            amf: "9001"~cards:~- imsi: "$I"~  k: $K~  opc: $C                            | 1 | unreadable       |
            [{"imsi": "$I", "k": "$K", "opc": "$C"},~{"id": 2, "secret": "$K"}]          | 2 | unknown-fields   |
            var s = {imsi: "$I", k: "$K", opc: "$C"};~s.imsi = "001010000000002";        | 2 | needs-running    |
            open5gs-dbctl add $I $K $C~$DB add 001010000000002 $SECRET $SECRET           | 2 | needs-running    |
            INSERT INTO t (imsi, k, opc) VALUES ('$I', '$K', '$C');~INSERT INTO u (imsi, sqn) VALUES ('$I', 5); | 2 | unreadable |
            INSERT INTO t VALUES ('$I', '$K', '$C');                                     | 1 | unknown-columns  |
            INSERT INTO t (imsi, k, opc) VALUES ('$I', '$K');                            | 1 | wrong-width      |
            INSERT INTO t (imsi, k, opc) VALUES ('$I', '$K', '$C');~UPDATE t SET sqn = 5; | 2 | needs-running   |
            INSERT INTO t (imsi, k, opc) VALUES ('$I', '$K', '$C'),~('$I', '$K           | 2 | unreadable       |
            """)
    void isRefused(String file, int line, String cause, String field) {
        Findings.Fault fault =
                Reading.of(file.replace('~', '\n')).findings().errors().get(0);
        assertThat(fault.cause()).as(fault.detail()).isEqualTo(cause);
        assertThat(fault.line()).isEqualTo(line);
        assertThat(fault.field()).isEqualTo(field);
        assertThat(fault.problem()).doesNotContain("--columns", "--sqn-base");
        assertThat(fault.detail()).startsWith(fault.problem()).doesNotContainPattern("\\p{XDigit}{16}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"# Name\",\"Auth\",\"IMSI\",\"Key\",\"OP_Type\",\"OP/OPc\",\"AMF\",\"SQN\"\nue1,mil,$I,$K,opc,$C,8000,20,7,dynamic",
                ",mil,$I,$K,opc,$C,8000,20,7,dynamic"
            })
    void srsranFromASpreadsheetIsNoGuess(String file) {
        Reading reading = Reading.of(file);
        reading.usual();
        assertThat(reading.findings().mappings())
                .extracting(Findings.Mapping::field)
                .contains("algorithm", "sqn");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IMSI,Ki,OPc,sim_algo\n$I,$K,$C,milenage",
                "IMSI,Ki,OPc,Auth Key\n$I,$K,$C,x",
                "IMSI,Ki,OPc,PIN1,Note\n$I,$K,$C",
                "IMSI,Ki,OPc,SQN,PIN1\n$I,$K,$C,1234,0000",
                "Name,IMSI,Ki,OPc\nx,$I,$K,$C\nTotal,,1,cards",
                "Insert these into the HLR\nBatch =\nIMSI,Ki,OPc\n$I,$K,$C",
                "ue2,mil,$I,$K,opc,$C,8000,000000001234,dynamic"
            })
    void whatIsBesideTheKeysMakesNoDoubt(String file) {
        Reading.of(file).usual();
    }

    @Test
    void aHeadingMayStateTheBase() {
        assertThat(Reading.of("IMSI,Ki,OPc,SQN (decimal)\n$I,$K,$C,000000001234")
                        .usual()
                        .sqn())
                .isEqualTo(new Sqn(1234));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$C,x,$I,$K",
                "Our cards\nOperator;Note;Card;Secret\n$C;;$I;$K",
                "k,name,imsi,opc\n$C,x,$I,$K",
                "$C x $I $K 1234 unread",
                "INSERT INTO t VALUES ('$C', 7, '$I', 0x$K);"
            })
    void columnsAreNamedByTheUser(String file) {
        Reading reading = Reading.of(file, Reading.columns("opc,-,imsi,k"));
        reading.usual();
        assertThat(reading.findings().mappings())
                .extracting(Findings.Mapping::field)
                .containsExactly("opc", null, "imsi", "k");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"imsi,kk,opc | place 2", "imsi,k,ki | k twice", "k,opc | must name imsi", "imsi,,k | place 2"})
    void badColumnNamesAreRefused(String names, String problem) {
        assertThat(ReadOptions.parseColumns(names).<String>fold(ok -> "", why -> why))
                .contains(problem);
    }

    @Test
    void theBaseOfTheSqnIsTheUsersTheSourcesOrShownByTheDigits() {
        String foreign = "imsi,card_id,k,opc,sqn\n$I,1,$K,$C,";
        assertThat(Reading.of(foreign + "4200", Reading.with(List.of(), Optional.of(10)))
                        .usual()
                        .sqn())
                .isEqualTo(new Sqn(4200));
        assertThat(Reading.of(foreign + "4200", Reading.with(List.of(), Optional.of(16)))
                        .usual()
                        .sqn())
                .isEqualTo(new Sqn(0x4200));
        assertThat(Reading.of(foreign + "000000004200").usual().sqn()).isEqualTo(new Sqn(0x4200));
        assertThat(Reading.of(foreign + "4200\n001010000000502,2,$K,$C,42a0").errors())
                .isEmpty();
        assertThat(Reading.of(foreign + "4200").errors())
                .singleElement()
                .asString()
                .contains("--sqn-base");

        Reading ours = Reading.of("IMSI,Ki,OPc,SQN\n$I,$K,$C,4200");
        assertThat(ours.usual().sqn()).isEqualTo(new Sqn(0x4200));
        assertThat(ours.warnings())
                .singleElement()
                .asString()
                .contains("--sqn-base 10", "never lowers", "update IMSI --sqn");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IMSI,Ki,opc_key\n$I,$K,$C",
                "IMSI,Ki,Card OPc\n$I,$K,$C",
                "IMSI,Ki,OPCKEY\n$I,$K,$C",
                "IMSI,Ki,Operator code\n$I,$K,$C",
                "{\"imsi\": \"$I\", \"k\": \"$K\", \"cardOpc\": \"$C\"}",
                "imsi: \"$I\"\nk: $K\nopc_key: $C",
                "INSERT INTO t (imsi, k, opc_key) VALUES ('$I', '$K', '$C');"
            })
    void aGivenOpDoesNotReplaceWhatMayBeTheFilesOwn(String file) {
        Reading reading = Reading.of(file, Reading.WITH_OP);

        assertThat(reading.entries()).isEmpty();
        assertThat(reading.errors()).singleElement().asString().contains("may hold the OP or OPc", "--columns");
    }

    @Test
    void aGivenOpServesAFileWhoseOtherHeadingsOnlyResembleOne() {
        Reading reading = Reading.of("IMSI,Ki,Operator,hop_count,top_up\n$I,$K,Acme,1,5", Reading.WITH_OP);

        assertThat(reading.errors()).isEmpty();
        assertThat(reading.usual().imsi().digits()).isEqualTo(Reading.IMSI);
    }

    @Test
    void anUnknownFileSaysWhatItLooksLike() {
        assertThat(Reading.of("$C,x,$I,$K").errors())
                .singleElement()
                .asString()
                .contains("4 columns: 32 hex digits, text, 15 digits, 32 hex digits", "--columns");
        assertThat(Reading.of("%PDF-1.7\n").errors()).singleElement().asString().contains("is a PDF");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"a\": | [ | 100",
                "imsi: 1~a: | [ | 100",
                "imsi: 1~a: ' | x | 2000000",
                "INSERT INTO t VALUES (' | x | 2000000",
                "INSERT INTO t VALUES ( | 1, | 2000",
                "[usim]~imsi = | x | 200000",
                "open5gs-dbctl add | 0 | 200"
            })
    void everySyntaxHasItsLimits(String start, String piece, int times) {
        String file = start.replace('~', '\n') + " " + piece.repeat(times) + " a b";
        assertThat(Reading.of(file).findings().errors())
                .extracting(Findings.Fault::cause)
                .containsExactly("too-large");
    }
}
