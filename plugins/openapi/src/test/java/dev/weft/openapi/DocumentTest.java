package dev.weft.openapi;

import static dev.weft.openapi.Spec.json;
import static dev.weft.openapi.Spec.keys;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.openapi.SchemasTest.Api;
import dev.weft.server.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.yaml.snakeyaml.Yaml;

class DocumentTest {
    @Test
    void theHeadHasWhatWasSaid() {
        var spec = new Spec(OpenApi.of("Shop", "2.0")
                .securityScheme(SecurityScheme.bearer("token").description("From the login"))
                .externalDocs("https://example.com/docs", "Guide")
                .tag("b", "First")
                .tag("a", "Second")
                .server("/api")
                .server("https://example.com/api", "Live")
                .description("Sells")
                .termsOfService("https://example.com/terms")
                .contact("Support", "help@example.com")
                .license("MIT", "https://example.com/mit")
                .generate());

        assertEquals(json("""
                {'openapi':'3.1.1',
                 'info':{'title':'Shop','version':'2.0','description':'Sells','termsOfService':'https://example.com/terms',
                   'contact':{'name':'Support','email':'help@example.com'},'license':{'name':'MIT','url':'https://example.com/mit'}},
                 'servers':[{'url':'/api'},{'url':'https://example.com/api','description':'Live'}],
                 'tags':[{'name':'b','description':'First'},{'name':'a','description':'Second'}],
                 'externalDocs':{'url':'https://example.com/docs','description':'Guide'},
                 'paths':{},
                 'components':{'securitySchemes':{'token':{'type':'http','scheme':'bearer','description':'From the login'}}}}""").toString(), spec.v31.toString());
    }

    @Test
    void everyKindOfSecuritySchemeIsValid() {
        OpenApi api = Spec.API;
        for (SecurityScheme scheme : List.of(
                SecurityScheme.basic("basic"),
                SecurityScheme.header("header", "x-key"),
                SecurityScheme.query("query", "key"),
                SecurityScheme.cookie("cookie", "sid"),
                SecurityScheme.openIdConnect("oidc", "https://example.com/.well-known/openid-configuration"),
                SecurityScheme.authorizationCode(
                        "code",
                        "https://example.com/auth",
                        "https://example.com/token",
                        Map.of("b", "B", "a", "A", "c", "C")),
                SecurityScheme.clientCredentials("client", "https://example.com/token", Map.of()),
                SecurityScheme.of("jwt", Map.of("type", "http", "scheme", "bearer", "bearerFormat", "JWT")))) {
            api = api.securityScheme(scheme);
        }

        var schemes = new Spec(api.generate()).v31.at("/components/securitySchemes");

        assertEquals(8, schemes.size());
        assertEquals(json("{'type':'apiKey','in':'cookie','name':'sid'}"), schemes.get("cookie"));
        assertEquals(
                List.of("a", "b", "c"),
                keys(schemes.at("/code/flows/authorizationCode/scopes")),
                "Map.of has no stable order");
    }

    @Test
    void version30RefusesASchemeThatItCannotDescribe() {
        OpenApiDocument document = Spec.API
                .securityScheme(SecurityScheme.of("tls", Map.of("type", "mutualTLS")))
                .generate();

        assertTrue(assertThrows(IllegalStateException.class, document::toVersion30)
                .getMessage()
                .contains("tls"));
    }

    @Test
    void theTextIsPlainAndTheSameEveryTime() {
        OpenApiDocument document = Spec.API
                .route("GET /ping", OperationSpec.create().tags("a").response(204))
                .generate();

        assertEquals("""
                openapi: "3.1.1"
                info:
                  title: Test
                  version: "1"
                paths:
                  /ping:
                    get:
                      tags:
                        - a
                      responses:
                        "204":
                          description: No Content
                """, document.toYaml());
        assertEquals("""
                {
                  "openapi": "3.1.1",
                  "info": {
                    "title": "Test",
                    "version": "1"
                  },
                  "paths": {}
                }
                """, Spec.API.generate().toJson());
        assertEquals(
                Spec.API.generate(Router.ofContract(Api.class)).toJson(),
                Spec.API.generate(Router.ofContract(Api.class)).toJson());
    }

    @Test
    void yamlReadersOfBothVersionsGetTheValuesOfTheJson() {
        List<Object> values = new ArrayList<>(List.of(
                "no",
                "On",
                "y",
                "null",
                "~",
                "",
                " a ",
                "09:30",
                "2024-03-12",
                "1e3",
                "0o7",
                "1_000",
                "a: b",
                "a #b",
                "a:",
                "<<",
                "=",
                "two\nlines\r\n",
                "größe 🪐",
                "\u0085\u2028\u0000\uFEFF",
                "a".repeat(2000),
                1.0e-7,
                1.5,
                -3,
                true,
                List.of(),
                Map.of()));
        Random random = new Random(4);
        String alphabet = "ab/$ :#-?'\"\\{}[],&*!|>%@`\t\n.0";
        for (int i = 0; i < 500; i++) {
            values.add(random.ints(1 + random.nextInt(5), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining()));
        }
        OpenApiDocument document = Spec.API
                .onDocument(root -> {
                    root.set("x-values", values).set("x-null", null);
                    values.forEach(value -> root.at("x-keys").set(value.toString(), 1));
                })
                .generate();

        assertEquals(document.toMap(), new Yaml().load(document.toYaml()));
        assertEquals(document.toMap(), new Load(LoadSettings.builder().build()).loadFromString(document.toYaml()));
        assertEquals(document.toMap(), Spec.JSON.readValue(document.toJson(), Map.class));
    }

    @Test
    void aContractNeedsNoImplementation(@TempDir Path folder) throws IOException {
        // docs:start openapi-contract
        OpenApiDocument document =
                OpenApi.of("Shop", "1.0.0").server("https://example.com/api").generate(Router.ofContract(Api.class));

        Files.writeString(folder.resolve("openapi.json"), document.toJson());
        Files.writeString(
                folder.resolve("openapi-3.0.yaml"), document.toVersion30().toYaml());
        // docs:end openapi-contract

        assertEquals(
                7,
                Spec.JSON.readTree(folder.resolve("openapi.json")).get("paths").size());
        assertTrue(Files.readString(folder.resolve("openapi-3.0.yaml")).startsWith("openapi: \"3.0.3\""));
    }

    @Test
    void aDocumentCannotBeChanged() {
        List<SpecNode> seen = new ArrayList<>();
        OpenApi base = Spec.API.server("/api").onDocument(seen::add);
        OpenApiDocument document = base.generate();
        String before = document.toJson();

        seen.getFirst().at("info").set("title", "Changed");
        base.description("Changed").generate();
        document.toVersion30();

        assertThrows(UnsupportedOperationException.class, () -> document.toMap().clear());
        assertThrows(
                UnsupportedOperationException.class,
                () -> ((Map<?, ?>) document.toMap().get("info")).clear());
        assertThrows(
                UnsupportedOperationException.class,
                () -> ((List<?>) document.toMap().get("servers")).clear());
        assertEquals(before, document.toJson());
        assertEquals(document, base.generate());
    }

    @Test
    void aNodeRefusesWhatJsonCannotHold() {
        SpecNode node = SpecNode.of("a", 1);

        assertTrue(assertThrows(IllegalArgumentException.class, () -> node.set("when", Instant.EPOCH))
                .getMessage()
                .contains("java.time.Instant"));
        assertThrows(IllegalArgumentException.class, () -> node.set("b", List.of(Double.NaN)));
        assertThrows(IllegalArgumentException.class, () -> node.at("a"));
        assertThrows(IllegalArgumentException.class, () -> node.add("a", 2));
        assertEquals(Map.of("a", 1), node.toMap());
    }
}
