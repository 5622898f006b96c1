package dev.quintet.service.config;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/** Reads the configuration files that Spring finds. Its own loaders would change values, and take UTF-8 for Latin-1. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class SettingsFiles implements PropertySourceLoader {
    private static final int MAX_SIZE = 2 << 20;

    /** Values that keep their origins while Spring puts the sources in order. */
    static final class Document extends MapPropertySource {
        private final List<SettingValue> values;

        Document(String name, List<SettingValue> values) {
            super(name, byKey(values));
            this.values = values;
        }

        List<SettingValue> values() {
            return values;
        }

        private static Map<String, Object> byKey(List<SettingValue> values) {
            Map<String, Object> byKey = new LinkedHashMap<>();
            values.forEach(given -> byKey.put(given.key(), given.value()));
            return byKey;
        }
    }

    @Override
    public String[] getFileExtensions() {
        return new String[] {"properties", "yml", "yaml"};
    }

    /** Of several YAML documents, Spring lets the later one win. */
    @Override
    public List<PropertySource<?>> load(String name, Resource resource) throws IOException {
        String file = resource.isFile() ? resource.getFile().getPath() : String.valueOf(resource.getFilename());
        String text = text(file, resource);
        boolean isProperties =
                file.endsWith(".properties") || (!file.matches("(?s).*\\.ya?ml") && PropertiesFile.looksLike(text));
        List<List<SettingValue>> documents =
                isProperties ? List.of(PropertiesFile.read(file, text)) : new YamlFile(file, text).documents();
        return IntStream.range(0, documents.size())
                .<PropertySource<?>>mapToObj(index -> new Document(name + " #" + index, documents.get(index)))
                .toList();
    }

    private static String text(String file, Resource resource) throws IOException {
        try (InputStream in = resource.getInputStream()) {
            byte[] bytes = in.readNBytes(MAX_SIZE + 1);
            if (bytes.length > MAX_SIZE) {
                throw new ConfigFileException(file, "is larger than 2 MiB");
            }
            String text = TextFiles.decode(Octets.copyOf(bytes));
            if (text.indexOf('\uFFFD') >= 0 || text.indexOf('\0') >= 0) {
                throw new ConfigFileException(file, "is not UTF-8. Save it in that encoding");
            }
            return text;
        }
    }
}
