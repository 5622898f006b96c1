package dev.quintet.cli.common;

import java.io.PrintWriter;
import tools.jackson.databind.json.JsonMapper;

/** The one JSON mapper. It is loaded only by commands that need it. */
public final class Json {
    public static final JsonMapper MAPPER = new JsonMapper();

    private Json() {}

    public static void print(PrintWriter out, Object value) {
        out.println(MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value));
    }
}
