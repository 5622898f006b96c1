package dev.quintet.peer.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardReaderTest {
    private static final List<CardReader> READERS = List.of(
            new CardReader(0, "Virtual PCD 00 01", true),
            new CardReader(1, "Virtual PCD 00", false),
            new CardReader(2, "Omnikey 3121", true));

    @ParameterizedTest
    @CsvSource({"1, 1", "Virtual PCD 00, 1", "omni, 2", "3121, 2"})
    void choosesByIndexNameOrPartOfIt(String wanted, int index) {
        assertThat(CardReader.choose(READERS, wanted).index()).isEqualTo(index);
    }

    @ParameterizedTest
    @CsvSource({"3, no such reader", "gemalto, no such reader", "virtual, several readers"})
    void anythingElseListsTheReaders(String wanted, String problem) {
        assertThatThrownBy(() -> CardReader.choose(READERS, wanted))
                .hasMessageContainingAll(problem, "1 (Virtual PCD 00)");
    }
}
