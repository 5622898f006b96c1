package dev.quintet.service.startup;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.beans.factory.config.YamlProcessor;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Reads each value of a configuration file as it is written. Spring's own loaders would make 65 of the IMSI prefix 00101
 * and "false" of the SSID "no", and would read a .properties file as Latin-1.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class SettingsFiles implements PropertySourceLoader {
    @Override
    public String[] getFileExtensions() {
        return new String[] {"properties", "yml", "yaml"};
    }

    /** Of several YAML documents, Spring lets the later one win. */
    @Override
    public List<PropertySource<?>> load(String name, Resource file) throws IOException {
        String text = TextFiles.decode(Octets.copyOf(file.getContentAsByteArray()));
        if (text.indexOf('\uFFFD') >= 0 || text.indexOf('\0') >= 0) {
            throw new StartupException("The configuration file is not UTF-8. Save it in that encoding.");
        }
        List<Map<String, Object>> documents = String.valueOf(file.getFilename()).endsWith(".properties")
                ? List.of(properties(text))
                : new PlainYaml().documents(text);
        return IntStream.range(0, documents.size())
                .<PropertySource<?>>mapToObj(index -> new MapPropertySource(name + " #" + index, documents.get(index)))
                .toList();
    }

    private static Map<String, Object> properties(String text) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }

    private static final class PlainYaml extends YamlProcessor {
        List<Map<String, Object>> documents(String text) {
            List<Map<String, Object>> documents = new ArrayList<>();
            setResources(new ByteArrayResource(Octets.utf8(text).toArray()));
            process((properties, tree) -> documents.add(getFlattenedMap(tree)));
            return documents;
        }

        @Override
        protected Yaml createYaml() {
            LoaderOptions options = new LoaderOptions();
            options.setAllowDuplicateKeys(false);
            DumperOptions unused = new DumperOptions();
            return new Yaml(new SafeConstructor(options), new Representer(unused), unused, options, new Resolver() {
                @Override
                protected void addImplicitResolvers() {
                    addImplicitResolver(Tag.MERGE, MERGE, "<");
                }
            });
        }
    }
}
