package dev.quintet.service.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * The OpenAPI description: every {@code openapi/*.yaml} on the class path merged, less the paths that this process does
 * not serve. It is put together when asked for, and so costs start-up nothing.
 */
@RestController
public class OpenApiRoutes {
    private final JsonMapper json;
    private final ObjectProvider<RequestMappingInfoHandlerMapping> mappings;

    OpenApiRoutes(JsonMapper json, ObjectProvider<RequestMappingInfoHandlerMapping> mappings) {
        this.json = json;
        this.mappings = mappings;
    }

    @GetMapping("/api/v1/openapi.json")
    JsonNode describe() throws IOException {
        Resource[] parts = new PathMatchingResourcePatternResolver().getResources("classpath*:openapi/*.yaml");
        Arrays.sort(parts, Comparator.comparing(part -> String.valueOf(part.getFilename())));
        ObjectNode description = json.createObjectNode();
        for (Resource part : parts) {
            Object tree = new Yaml(new SafeConstructor(new LoaderOptions())).load(part.getContentAsString(UTF_8));
            merge(json.valueToTree(tree), description);
        }
        description
                .withObjectProperty("paths")
                .retain(mappings.stream()
                        .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
                        .flatMap(route -> route.getPatternValues().stream())
                        .toList());
        return description;
    }

    private static void merge(JsonNode part, ObjectNode whole) {
        part.forEachEntry((name, value) -> {
            if (whole.get(name) instanceof ObjectNode section) {
                merge(value, section);
            } else {
                whole.set(name, value);
            }
        });
    }
}
