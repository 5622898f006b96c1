package dev.quintet.hlr.keyfile;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** YAML, from the parser's events. Every value stays the text that it is, so no digits become a number and no tag an object. */
final class YamlFile {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final int MAX_ANCHORED_LENGTH = 256;

    private final Text text;
    private final int firstLine;
    private final Document document;
    private final Parser parser;
    private final Map<String, String> anchors = new HashMap<>();

    YamlFile(Text text, Document document) {
        this.text = text;
        this.firstLine = text.line();
        this.document = document;
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(Integer.MAX_VALUE);
        this.parser = new ParserImpl(new StreamReader(text), limits);
    }

    void read() throws IOException {
        try {
            for (Event event = next(); !event.is(Event.ID.StreamEnd); event = next()) {
                if (event instanceof NodeEvent) {
                    node("", event);
                }
            }
        } catch (YAMLException | NumberFormatException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            // The parser's own message may quote a key.
            int line = e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? firstLine + marked.getProblemMark().getLine()
                    : text.line();
            throw new UnreadableFile(
                    line, FaultCause.UNREADABLE, "the YAML is broken. Check its indentation, and that it has no tabs");
        }
        document.finish();
    }

    private void node(String name, Event event) throws IOException {
        if (event instanceof ScalarEvent scalar) {
            document.value(name, remember(scalar), line(event));
        } else if (event instanceof AliasEvent alias) {
            document.value(name, anchors.getOrDefault(alias.getAnchor(), Records.EXPRESSION), line(event));
        } else {
            anchors.remove(((NodeEvent) event).getAnchor());
            boolean list = event.is(Event.ID.SequenceStart);
            document.open(name, list, line(event));
            for (Event item = next(); !(item instanceof CollectionEndEvent); item = next()) {
                node(list ? "" : name(item), list ? item : next());
            }
            document.close();
        }
    }

    private String name(Event event) throws UnreadableFile {
        if (!(event instanceof ScalarEvent scalar) || scalar.getValue().equals("<<")) {
            throw new UnreadableFile(
                    line(event),
                    FaultCause.UNREADABLE,
                    "merges other entries in with <<, or has a name that is no text. Write each subscriber's fields out");
        }
        return scalar.getValue();
    }

    private String remember(ScalarEvent scalar) throws UnreadableFile {
        String value = scalar.getValue();
        String cell = scalar.isPlain() ? (NULLS.contains(value) ? "" : value) : Records.text(value);
        if (scalar.getAnchor() != null) {
            if (anchors.size() >= Limits.TABLES || scalar.getAnchor().length() > MAX_ANCHORED_LENGTH) {
                throw new UnreadableFile(
                        line(scalar),
                        FaultCause.TOO_LARGE,
                        "has more than " + Limits.TABLES + " anchors, or one with a very long name");
            }
            anchors.put(scalar.getAnchor(), cell.length() > MAX_ANCHORED_LENGTH ? Records.EXPRESSION : cell);
        }
        return cell;
    }

    private Event next() {
        text.renew();
        return parser.getEvent();
    }

    private int line(Event event) {
        return firstLine + event.getStartMark().getLine();
    }
}
