package dev.quintet.core.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in a table, or in what it tests, must never pass. */
class TablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            case a;# a comment;echo 01;match 02        | 4 | expected: 02
            case a;echo 01*2;match-bytes 01; "a"       | 3 | expected: 0161
            case a;echo 01;match 01;case b;ecko 01     | 5 | unknown directive ecko
            ecko 01;case a;echo 01;match 01            | 1 | unknown directive ecko
            case a;echo 01;echo 02;match 02            | 3 | was not matched
            case a;echo 01                             | 2 | must end with a match
            case a;echo 01;match 01;match 01           | 4 | no result to match
            case a;echo 01 02;match 01                 | 2 | unused argument 02
            case a;echo;match 01                       | 2 | an argument is missing
            case a;echo 1;match 01                     | 2 | 1 is not hex
            case a;define X 01;echo X;match 01;case b;echo X | 6 | X is not hex
            define X 01;case a;define X 02             | 3 | must be a new name
            case a;case b;echo 01;match 01             | 1 | the case is empty
            include other.txt                          | 1 | there is no file other.txt
            """)
    void aFailureNamesItsFileAndLine(String lines, int number, String problem) throws IOException {
        Path file = Files.writeString(folder.resolve("table.txt"), lines.replace(';', '\n'));

        assertThatThrownBy(() -> {
                    for (DynamicTest test : Tables.of(file, table -> table.action("echo", Arguments::value))) {
                        test.getExecutable().execute();
                    }
                })
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("table.txt:" + number + ": ", problem);
    }
}
