package dev.quintet.hlr.keyfile;

import dev.quintet.core.sim.CredentialField;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The subscribers that mongoexport writes from Open5GS's database: one JSON object after another, or an array. */
final class Open5gsRows implements Row.Source {
    private static final Layout LAYOUT = Layout.fixed(
            Format.OPEN5GS,
            Map.of(Column.IMSI, 0, Column.AMF, 4, Column.SQN, 5, Column.MSISDN, 6),
            Map.of(CredentialField.K, 1, CredentialField.OP, 2, CredentialField.OPC, 3),
            7);
    private static final int MAX_OBJECT_SIZE = 1 << 20;
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .enable(
                            JsonReadFeature.ALLOW_TRAILING_COMMA,
                            JsonReadFeature.ALLOW_JAVA_COMMENTS,
                            JsonReadFeature.ALLOW_YAML_COMMENTS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(
                            StreamReadConstraints.builder().maxNestingDepth(32).build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final BoundedInput input;
    private final JsonParser parser;

    private Open5gsRows(InputStream in, Charset charset) throws IOException {
        input = new BoundedInput(in, MAX_OBJECT_SIZE, "A JSON object in the file is larger than 1 MiB.");
        Reader reader = new BufferedReader(new InputStreamReader(input, charset));
        do {
            reader.mark(1);
        } while (reader.read() == '\uFEFF');
        reader.reset();
        parser = JSON.createParser(reader);
    }

    static Table table(InputStream in, Charset charset) throws IOException {
        return new Table(LAYOUT, new Open5gsRows(in, charset), Optional.empty());
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            input.renew();
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            int line = parser.currentTokenLocation().getLineNr();
            JsonNode subscriber = JSON.readTree(parser);
            JsonNode security = subscriber.path("security");
            if (!security.isObject()) {
                throw new UnreadableFile(line, "an Open5GS subscriber is an object with imsi and security");
            }
            JsonNode msisdn = subscriber.path("msisdn");
            return new Row(
                    line,
                    Stream.of(
                                    subscriber.path("imsi"),
                                    security.path("k"),
                                    security.path("op"),
                                    security.path("opc"),
                                    security.path("amf"),
                                    security.path("sqn"),
                                    msisdn.isArray() ? msisdn.path(0) : msisdn)
                            .map(Open5gsRows::cell)
                            .toList());
        } catch (JacksonException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            // Jackson's own message may quote a key.
            TokenStreamLocation where = parser.currentLocation();
            throw new UnreadableFile(
                    where.getLineNr(),
                    "the JSON is broken, cut short or repeats a field, near character " + where.getColumnNr());
        }
    }

    /** MongoDB wraps numbers, as in <code>{"$numberLong": "1"}</code>. */
    private static String cell(JsonNode node) {
        JsonNode value = node.isObject()
                        && node.size() == 1
                        && node.propertyNames().iterator().next().startsWith("$number")
                ? node.iterator().next()
                : node;
        if (value.isString()) {
            return value.stringValue().isBlank() ? "" : Cells.mark(value.stringValue());
        }
        return value.isNull() || value.isMissingNode() ? "" : value.toString();
    }
}
