package dev.quintet.service.config;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads each value as text. YAML's own typing would turn the IMSI prefix 00101 into 65, and the SSID "no" into false. */
final class YamlFile {
    private static final int MAX_DEPTH = 32;
    /** Bounds alias expansion, by which a small file can become huge. */
    private static final int MAX_NODES = 200_000;

    private final String file;
    private final String text;
    private int nodes;

    YamlFile(String file, String text) {
        this.file = file;
        this.text = text;
    }

    List<List<SettingValue>> documents() {
        List<List<SettingValue>> documents = new ArrayList<>();
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_NODES);
        try {
            Composer composer = new Composer(
                    new ParserImpl(new StreamReader(new StringReader(text)), options), new Resolver(), options);
            while (composer.checkNode()) {
                documents.add(document(composer.getNode()));
            }
        } catch (MarkedYAMLException e) {
            throw syntaxError(e);
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            throw new ConfigFileException(
                    file,
                    "has a control character at line " + (before + " ").lines().count());
        } catch (YAMLException e) {
            throw new ConfigFileException(file, "is nested too deeply");
        }
        return documents;
    }

    private List<SettingValue> document(Node root) {
        List<SettingValue> values = new ArrayList<>();
        if (root instanceof MappingNode) {
            flatten("", root, root, 0, values);
        } else if (!(root instanceof ScalarNode scalar && text(scalar).isEmpty())) {
            throw mistake(root, "no 'key: value'", "Lines of key=value belong in a .properties file");
        }
        return values;
    }

    /** {@code place} is the node on whose line the key is. */
    private void flatten(String key, Node place, Node node, int depth, List<SettingValue> values) {
        count(place, depth);
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw mistake(node, "a value that begins with !", "Put it in quotes");
        }
        if (!key.isEmpty() && !Keys.hasKnownRoot(key) && isAliased(node)) {
            return;
        }
        if (node instanceof MappingNode mapping && !mapping.getValue().isEmpty()) {
            members(mapping, depth)
                    .forEach((name, member) -> flatten(
                            key.isEmpty() || name.startsWith("[") ? key + name : key + "." + name,
                            member.getKeyNode(),
                            member.getValueNode(),
                            depth + 1,
                            values));
        } else if (node instanceof SequenceNode list && !list.getValue().isEmpty()) {
            int index = 0;
            for (Node item : list.getValue()) {
                flatten(key + "[" + index++ + "]", item, item, depth + 1, values);
            }
        } else if (!key.isEmpty()) {
            String value = node instanceof ScalarNode scalar ? text(scalar) : "";
            values.add(new SettingValue(key, value, new Origin(Origin.Kind.FILE, file, line(place))));
        }
    }

    /** A mapping's own members, and then those that {@code <<} merges in. */
    private Map<String, NodeTuple> members(MappingNode mapping, int depth) {
        count(mapping, depth);
        Map<String, NodeTuple> members = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple member : mapping.getValue()) {
            Node value = member.getValueNode();
            if (!(member.getKeyNode() instanceof ScalarNode key)) {
                throw mistake(member.getKeyNode(), "a key that begins with { or [", "Put it in quotes");
            } else if (key.getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
            } else if (members.put(text(key), member) != null) {
                throw mistake(
                        key,
                        "the key " + Keys.printable(key.getValue()) + " a second time",
                        "If it begins another item of a list, put a dash before it");
            } else if (value.getStartMark().getIndex() == key.getEndMark().getIndex()) {
                throw mistake(
                        key, "a key without a colon and a space", "Inside { }, a value with a comma needs quotes");
            }
        }
        for (Node other : merged) {
            if (!(other instanceof MappingNode more)) {
                throw mistake(other, "a << that names no section", "Give it an alias, such as *defaults");
            }
            members(more, depth + 1).forEach(members::putIfAbsent);
        }
        return members;
    }

    /** Whether the node has an anchor that an alias uses. Its keys are then checked at the alias. */
    private boolean isAliased(Node node) {
        return node.getAnchor() != null && text.contains("*" + node.getAnchor());
    }

    private String text(ScalarNode scalar) {
        if (scalar.isPlain()) {
            Typography.inBareText(scalar.getValue()).ifPresent(found -> {
                throw new ConfigFileException(file, "has, at line " + line(scalar) + ", " + found);
            });
            if (scalar.getAnchor() != null && scalar.getValue().isEmpty()) {
                throw mistake(scalar, "a value that begins with &", "Put it in quotes");
            }
        }
        return scalar.getValue();
    }

    private void count(Node place, int depth) {
        if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw mistake(place, "too many keys or levels", "Check its aliases");
        }
    }

    /** The parser's own message quotes the line. It notices some mistakes only a line later. */
    private ConfigFileException syntaxError(MarkedYAMLException error) {
        List<String> lines = text.lines().toList();
        int at = error.getProblemMark().getLine();
        Optional<Integer> context = Optional.ofNullable(error.getContextMark()).map(Mark::getLine);
        return Stream.of(at, context.orElse(null), at - 1)
                .filter(Objects::nonNull)
                .filter(index -> index >= 0 && index < lines.size())
                .flatMap(index -> Typography.inLine(lines.get(index).replaceFirst("(^| )#.*", ""))
                        .map(found -> invalid(index, ", which has " + found))
                        .stream())
                .findFirst()
                .orElseGet(() -> String.valueOf(error.getContext()).contains("quoted scalar")
                                || String.valueOf(error.getContext()).contains("simple key")
                        ? invalid(context.orElse(at), "")
                        : invalid(at, advice(String.valueOf(error.getProblem()))));
    }

    private static String advice(String problem) {
        if (problem.contains("undefined alias") || problem.contains("cannot start any token")) {
            return ". A value that begins with *, @, % or ` needs quotes";
        }
        return problem.contains("mapping values") || problem.contains("block end")
                ? ". Check its indentation, and put a value with a colon in quotes"
                : "";
    }

    private ConfigFileException invalid(int index, String more) {
        return new ConfigFileException(file, "is not valid YAML at line " + (index + 1) + more);
    }

    private ConfigFileException mistake(Node node, String what, String advice) {
        return new ConfigFileException(file, "has, at line " + line(node) + ", " + what + ". " + advice);
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
