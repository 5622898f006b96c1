package dev.quintet.hlr.keyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Sqn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a table's cells, columns and headings are damaged, it gives the right values or is refused. */
class DamagedTablesTest {
    private static final int ROWS = 3;
    private static final Set<String> SAME_SHAPE = Set.of("$K", "$C", "$X");

    private record Card(String imsi, String k, String opc, String other, int amf, long sqn) {
        static Card random(Random random, int number) {
            Randomness bytes = Randomness.from(random);
            return new Card(
                    "00101000000070" + number,
                    bytes.next(16).hex(),
                    bytes.next(16).hex(),
                    bytes.next(16).hex(),
                    0x9001 + number,
                    0x1240 + 32L * number);
        }

        String fill(String cell) {
            return cell.replace("$I", imsi)
                    .replace("$K", k)
                    .replace("$C", opc)
                    .replace("$X", other)
                    .replace("$A", new Amf(amf).toString())
                    .replace("$S", new Sqn(sqn).toString())
                    .replace("$D", Long.toString(sqn));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,   | IMSI,ICCID,Ki,OPc,KIC1,AMF,SQN,Label                     | $I,8900100000000005019,$K,$C,$X,$A,$S,phone
            ,   | imsi,security.k,security.opc,security.amf,security.sqn   | $I,$K,$C,$A,$D
            ,   | Name,IMSI,Auth Key,Auth OPC,Service,Data Plan            | phone,IMSI$I,$K,$C,ACTIVE,default
            ' ' | var_Out:,ICCID,IMSI,KI,OPC                               | 8900100000000005019F,$I,$K,$C
            ,   |                                                          | ue,mil,$I,$K,opc,$C,$A,$S,7,dynamic
            ;   |                                                          | ue,$I,$K,opc,$C,$A,9,10.45.1.2
            ,   |                                                          | lab,8900100000000005019,001,01,$I,ffffffffffffffffffffffffe1ffffffffffffffffffffffff0581005155f5ffffffffffff000000,$K,$C
            ' ' |                                                          | $I,$K,$C,$A,$S,8
            ,   |                                                          | $I,$K,$C,$A,$S
            """)
    void givesTheRightValuesOrARefusal(String separator, String header, String template) {
        Random random = new Random(template.hashCode());
        List<String> cells = List.of(template.split(",", -1));
        int refusals = 0;
        for (int round = 0; round < 400; round++) {
            List<Card> cards = IntStream.range(0, ROWS)
                    .mapToObj(number -> Card.random(random, number))
                    .toList();
            List<List<String>> rows = new ArrayList<>();
            cards.forEach(card ->
                    rows.add(new ArrayList<>(cells.stream().map(card::fill).toList())));
            List<String> headings = new ArrayList<>(
                    header == null
                            ? List.of()
                            : List.of(header.replace("var_Out:,", "").split(",", -1)));
            Set<String> lost = round == 0 ? Set.of() : damage(random, cells, headings, rows);
            String file = (header == null
                            ? ""
                            : (header.startsWith("var_Out")
                                            ? "var_Out: " + String.join("/", headings)
                                            : String.join(separator, headings))
                                    + "\n")
                    + rows.stream().map(row -> String.join(separator, row)).collect(Collectors.joining("\n"));

            Reading reading = Reading.of(file);
            if (reading.errors().isEmpty()) {
                assertThat(reading.entries()).as(file).hasSize(ROWS);
                IntStream.range(0, ROWS)
                        .forEach(at -> check(reading.entries().get(at), cards.get(at), cells, lost, file));
            } else {
                assertThat(round).as("the whole file: %s", reading.errors()).isPositive();
                refusals++;
            }
        }
        assertThat(refusals).isPositive();
    }

    /** Returns the values that the file no longer has, or no longer names. Two keys are swapped only with their headings: no reader could tell. */
    private static Set<String> damage(
            Random random, List<String> cells, List<String> headings, List<List<String>> rows) {
        int one = random.nextInt(cells.size());
        int other = random.nextInt(cells.size());
        boolean wholeColumn = random.nextBoolean();
        List<List<String>> hit = new ArrayList<>(wholeColumn ? rows : List.of(rows.get(random.nextInt(ROWS))));
        boolean withHeading = wholeColumn && !headings.isEmpty() && random.nextBoolean();
        if (withHeading) {
            hit.add(headings);
        }
        switch (random.nextInt(headings.isEmpty() ? 3 : 5)) {
            case 0 -> hit.forEach(row -> row.set(one, ""));
            case 1 -> hit.forEach(row -> row.remove(one));
            case 2 -> {
                boolean alike = SAME_SHAPE.containsAll(List.of(cells.get(one), cells.get(other)))
                        || Set.of("$A", "$D").containsAll(List.of(cells.get(one), cells.get(other)));
                hit.stream().filter(row -> withHeading || !alike).forEach(row -> Collections.swap(row, one, other));
                return Set.of();
            }
            case 3 -> headings.set(one, List.of("x", "Secret", "", "value 2").get(random.nextInt(4)));
            default -> headings.remove(one);
        }
        return Set.of(cells.get(one));
    }

    private static void check(Entry entry, Card card, List<String> cells, Set<String> lost, String file) {
        assertThat(entry.imsi().digits()).as(file).isEqualTo(card.imsi());
        assertThat(entry.credentials().fields())
                .as(file)
                .containsEntry("k", card.k())
                .containsEntry("opc", card.opc());
        if (entry.amf() != null || (cells.contains("$A") && !lost.contains("$A"))) {
            assertThat(entry.amf()).as(file).isEqualTo(new Amf(card.amf()));
        }
        if (entry.sqn() != null || Stream.of("$S", "$D").anyMatch(sqn -> cells.contains(sqn) && !lost.contains(sqn))) {
            assertThat(entry.sqn()).as(file).isEqualTo(new Sqn(card.sqn()));
        }
    }
}
