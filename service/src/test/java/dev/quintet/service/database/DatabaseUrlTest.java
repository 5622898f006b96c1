package dev.quintet.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintet.service.support.StartupException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.Driver;

class DatabaseUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgresql://me:hunter2@db/lab                      | must begin with jdbc:postgresql:
            jdbc:postgresql://me:hunter2@db/lab                 | spring.datasource.password
            jdbc:postgresql://me:hunter2@db:5432/lab            | spring.datasource.password
            jdbc:postgresql://me:hunter2/x@db/lab               | spring.datasource.password
            jdbc:postgresql://me:hunter2?x@db/lab               | spring.datasource.password
            jdbc:postgresql:me:hunter2@db                       | spring.datasource.password
            jdbc:postgresql:lab?host=me:hunter2@db              | spring.datasource.password
            jdbc:postgresql:lab?host=db;password=hunter2        | & before each further one
            jdbc:postgresql://db?password=hunter2               | HOST:PORT/DATABASE
            jdbc:postgresql://db:65536/lab?password=hunter2     | HOST:PORT/DATABASE
            jdbc:postgresql://db/lab/x?password=hunter2         | HOST:PORT/DATABASE
            jdbc:postgresql://db/lab;Password=hunter2           | ? before its first parameter
            jdbc:postgresql://db/lab?user=me?password=hunter2   | & before each further one
            jdbc:postgresql://db/lab?password=hunter2%          | %25
            """)
    void aRefusalNamesTheMistakeAndNotThePassword(String url, String advice) {
        assertThatThrownBy(() -> new DatabaseUrl(url, null, null))
                .isInstanceOf(StartupException.class)
                .hasNoCause()
                .hasMessageContaining(advice)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lab", "//", "///lab", "//db/", "//db_1.example:65535/lab@2", "//[::1]:5432,b:5433/lab"})
    void theDriversFormsAreTaken(String form) {
        String location = "jdbc:postgresql:" + form;
        assertThat(Driver.parseURL(location, null)).isNotNull();
        assertThat(new DatabaseUrl(location + "?password=hunter2", null, null)).hasToString(location);
    }

    @ParameterizedTest
    @ValueSource(strings = {"host=b&port=5433&dbname=my%26lab", "PGHOST=b&PGPORT=5433&PGDBNAME=my%26lab"})
    void parametersThatNameTheDatabaseReachTheDriver(String query) {
        DatabaseUrl url = new DatabaseUrl("jdbc:postgresql://a/lab?password=hunter2&" + query, null, null);
        assertThat(url.toString()).doesNotContain("hunter2");
        assertThat(Driver.parseURL(url.toString(), url.parameters()))
                .containsAllEntriesOf(
                        Map.of("PGHOST", "b", "PGPORT", "5433", "PGDBNAME", "my&lab", "password", "hunter2"));
    }

    @Test
    void aServiceNameStaysInTheUrl() {
        assertThat(new DatabaseUrl("jdbc:postgresql://?service=lab&password=hunter2", null, null))
                .hasToString("jdbc:postgresql://?service=lab");
    }

    @Test
    void parametersAreDecodedAndWinOverTheSettingsBesideThem() {
        assertThat(new DatabaseUrl("jdbc:postgresql://db/lab?user=me@db&password=a%26password=b&ssl", "you", "other")
                        .parameters())
                .isEqualTo(Map.of("user", "me@db", "password", "a&password=b", "ssl", ""));
    }
}
