package dev.weft.openapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import dev.weft.server.Router;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a document with other people's tools. Making one asserts that swagger-parser accepts all four of its forms. */
final class Spec {
    static final OpenApi API = OpenApi.of("Test", "1");
    static final JsonMapper JSON = new JsonMapper();
    private static final String ADDRESS = "urn:spec";

    final JsonNode v31;
    final JsonNode v30;
    private final List<SchemaRegistry> validators;

    Spec(OpenApiDocument document) {
        OpenApiDocument older = document.toVersion30();
        for (String text : List.of(document.toJson(), document.toYaml(), older.toJson(), older.toYaml())) {
            assertEquals(
                    List.of(),
                    new OpenAPIV3Parser()
                            .readContents(text, null, new ParseOptions())
                            .getMessages(),
                    text);
        }
        v31 = JSON.readTree(document.toJson());
        v30 = JSON.readTree(older.toJson());
        var config =
                SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
        validators = List.of(
                SchemaRegistry.withDialect(
                        Dialects.getDraft202012(),
                        registry -> registry.schemaRegistryConfig(config).schemas(Map.of(ADDRESS, document.toJson()))),
                SchemaRegistry.withDialect(
                        Dialects.getOpenApi30(),
                        registry -> registry.schemaRegistryConfig(config).schemas(Map.of(ADDRESS, older.toJson()))));
    }

    static Spec of(Class<?> contract) {
        return new Spec(API.generate(Router.ofContract(contract)));
    }

    /** Reads JSON that is written with single quotes. */
    static JsonNode json(String text) {
        return JSON.readTree(text.replace('\'', '"'));
    }

    static String pointer(String route) {
        String[] parts = route.split(" ");
        return "/paths/" + parts[1].replace("/", "~1") + "/" + parts[0].toLowerCase(Locale.ROOT);
    }

    static String request(String route) {
        return pointer(route) + "/requestBody/content/application~1json/schema";
    }

    static String response(String route, Object status, String mediaType) {
        return pointer(route) + "/responses/" + status + "/content/" + mediaType.replace("/", "~1") + "/schema";
    }

    static List<String> keys(JsonNode node) {
        return List.copyOf(node.propertyNames());
    }

    JsonNode operation(String route) {
        return v31.requiredAt(pointer(route));
    }

    JsonNode parameter(String route, String name) {
        return operation(route)
                .path("parameters")
                .valueStream()
                .filter(found -> found.get("name").asString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    JsonNode schema(String name) {
        return v31.requiredAt("/components/schemas/" + name);
    }

    List<String> schemaNames() {
        return keys(v31.at("/components/schemas"));
    }

    /** Asserts that the schema at a pointer accepts a value, in both versions. */
    void assertAccepts(String pointer, JsonNode value) {
        validators.forEach(validator -> assertEquals(List.of(), errors(validator, pointer, value), value.toString()));
    }

    void assertAccepts(String pointer, String... values) {
        List.of(values).forEach(value -> assertAccepts(pointer, json(value)));
    }

    void assertRefuses(String pointer, String... values) {
        for (String value : values) {
            validators.forEach(validator ->
                    assertFalse(errors(validator, pointer, json(value)).isEmpty(), value));
        }
    }

    private List<?> errors(SchemaRegistry validator, String pointer, JsonNode value) {
        v31.requiredAt(pointer);
        return validator.getSchema(SchemaLocation.of(ADDRESS + "#" + pointer)).validate(value);
    }
}
