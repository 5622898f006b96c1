package dev.quintet.wire.radius;

import static java.util.Objects.requireNonNull;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.message.Dissection;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The names and types of attributes: the built-in ones, and those of a user's files. It is immutable. */
public final class AttributeDictionary {
    private static final AttributeDictionary BUILT_IN = loadBuiltIn();

    private final Definitions definitions;
    private final AttributeDecoder decoder;
    private final List<String> warnings;

    private AttributeDictionary(Definitions definitions, List<String> warnings) {
        this.definitions = definitions;
        this.decoder = new AttributeDecoder(definitions);
        this.warnings = warnings;
    }

    /** TinyRadius's standard attributes, and a few more. */
    public static AttributeDictionary builtIn() {
        return BUILT_IN;
    }

    /** Adds files in FreeRADIUS's format to the built-in dictionary. A complaint continues the name of the setting or flag. */
    public static Parsed<AttributeDictionary> load(List<Path> files) {
        return files.isEmpty() ? Parsed.ok(BUILT_IN) : load(files, AttributeDictionary::openFile);
    }

    static Parsed<AttributeDictionary> load(List<Path> files, DictionaryLoader.Source source) {
        return load(BUILT_IN.definitions.copy(), files, source, false);
    }

    /** Sentences on lines of the files that have no effect. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Reads lines such as {@code Session-Timeout = 3600}. Members of one TLV that follow each other make one attribute. A
     * complaint continues the name of the setting or flag.
     */
    public Parsed<List<RadiusAttribute>> parse(List<String> lines) {
        return Parsed.by(() -> List.copyOf(new AttributeText(definitions).read(lines)));
    }

    /** One field, or one for each member of a Vendor-Specific attribute or a TLV. A secret value is masked. */
    public List<Dissection.Field> fields(RadiusAttribute attribute) {
        return decode(attribute).stream().map(AttributeDecoder.Part::field).toList();
    }

    /** Such as {@code Service-Type = Framed-User}, with commas between members. A secret value is left out. */
    public String describe(RadiusAttribute attribute) {
        return fields(attribute).stream()
                .map(field -> field.name() + (field.value().equals(Dissection.MASKED) ? "" : " = " + field.value()))
                .collect(Collectors.joining(", "));
    }

    String name(int type) {
        return definitions.attribute(Oid.standard(type)).name();
    }

    List<AttributeDecoder.Part> decode(RadiusAttribute attribute) {
        return decoder.decode(attribute);
    }

    private static Parsed<AttributeDictionary> load(
            Definitions definitions, List<Path> files, DictionaryLoader.Source source, boolean isBuiltIn) {
        return Parsed.by(() ->
                new AttributeDictionary(definitions, new DictionaryLoader(definitions, source, isBuiltIn).load(files)));
    }

    private static AttributeDictionary loadBuiltIn() {
        List<Path> resources = List.of(
                Path.of("org/tinyradius/core/dictionary/default_dictionary"),
                Path.of("dev/quintet/wire/radius/dictionary"));
        return load(new Definitions(), resources, AttributeDictionary::openResource, true)
                .orThrow(problem -> new IllegalStateException("The built-in dictionary " + problem));
    }

    private static InputStream openResource(Path name) {
        return requireNonNull(AttributeDictionary.class.getResourceAsStream(
                "/" + name.toString().replace(File.separatorChar, '/')));
    }

    private static InputStream openFile(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder. Name each file, or one that has an $INCLUDE for each");
        }
        return Files.newInputStream(file);
    }
}
