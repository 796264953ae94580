package dev.weft.openapi;

import dev.weft.RpcException;
import dev.weft.Signature;
import dev.weft.http.ErrorFormat;
import dev.weft.plugin.Plugin;
import dev.weft.schema.Schema;
import dev.weft.schema.Shape;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Builds the OpenAPI 3.1 document of a router, of a contract, or of an API that Weft does not serve. Immutable: each
 * step returns a new builder.
 *
 * {@snippet :
 * OpenApi openApi = OpenApi.of("Planets", "1.0.0").server("https://example.com/api");
 * String yaml = openApi.generate(Router.ofContract(Api.class)).toYaml();
 * Mount rest = Mounts.rest("/api", router).plugin(ApiReference.of(openApi)).build();
 * }
 *
 * <p>Hooks run after the overrides: first those of routes, then those of schemas, then those of the document.
 */
public final class OpenApi {
    private final Recipe recipe;

    private OpenApi(Recipe recipe) {
        this.recipe = recipe;
    }

    /** Starts a document with the title and the version of the API. */
    public static OpenApi of(String title, String version) {
        Recipe recipe = new Recipe();
        recipe.head.set("openapi", "3.1.1").set("info", texts("title", title, "version", version));
        return new OpenApi(recipe);
    }

    /** Sets the description of the API, in CommonMark. */
    public OpenApi description(String description) {
        return head(head -> head.at("info").setAll(texts("description", description)));
    }

    /** Sets the address of the terms of service. */
    public OpenApi termsOfService(String url) {
        return head(head -> head.at("info").setAll(texts("termsOfService", url)));
    }

    /** Sets whom to ask about the API. */
    public OpenApi contact(String name, String email) {
        return head(head -> head.at("info").set("contact", texts("name", name, "email", email)));
    }

    /** Sets the licence of the API. */
    public OpenApi license(String name, String url) {
        return head(head -> head.at("info").set("license", texts("name", name, "url", url)));
    }

    /** Adds a server, whose address includes the mount's prefix. Without any, {@link ApiReference} states that prefix. */
    public OpenApi server(String url) {
        return head(head -> head.add("servers", texts("url", url)));
    }

    /** Like {@link #server(String)}, with a description. */
    public OpenApi server(String url, String description) {
        return head(head -> head.add("servers", texts("url", url, "description", description)));
    }

    /**
     * Describes a tag. Viewers show tags in the order of these calls.
     *
     * @throws IllegalArgumentException if it has been described before
     */
    public OpenApi tag(String name, String description) {
        if (recipe.head.nodes("tags").stream().anyMatch(tag -> name.equals(tag.raw("name")))) {
            throw new IllegalArgumentException("The tag \"" + name + "\" has been described already");
        }
        return head(head -> head.add("tags", texts("name", name, "description", description)));
    }

    /** Sets a link to further documentation. */
    public OpenApi externalDocs(String url, String description) {
        return head(head -> head.set("externalDocs", texts("url", url, "description", description)));
    }

    /**
     * Adds a security scheme, for {@link SecurityRequirement} to name. {@link OperationSpec#security} adds its own.
     *
     * @throws IllegalArgumentException if a different one has the same name
     */
    public OpenApi securityScheme(SecurityScheme scheme) {
        return head(scheme::addTo);
    }

    /** Sets the format of error bodies. The default is the standard one; {@link ApiReference} uses its mount's. */
    public OpenApi errorFormat(ErrorFormat format) {
        Objects.requireNonNull(format, "format");
        return change(next -> next.errorFormat = format);
    }

    /** Documents only the procedures that pass this test and earlier ones. The others are still served. */
    public OpenApi filter(Predicate<? super Signature> test) {
        return change(next -> next.filter = next.filter.and(test));
    }

    /** Like {@link #schema(String, Schema)}, for a class. */
    public OpenApi schema(String name, Class<?> type) {
        return schema(name, Schemas.of(type));
    }

    /**
     * Puts a schema among the components under a name, whether or not an operation uses it. A record, enum or sealed
     * interface then has that name wherever it stands; any other schema where it is a whole body.
     *
     * @throws IllegalArgumentException if the name or the schema was given before, or the name has anything but ASCII
     *     letters, digits and {@code ._-}
     */
    public OpenApi schema(String name, Schema<?> schema) {
        Components.requireName(name);
        if (schema.shape().unwrap() instanceof Shape.Stream) {
            throw new IllegalArgumentException("The schema " + name + " is a stream. Name the schema of its events.");
        }
        recipe.schemas.forEach((known, shape) -> {
            if (known.equals(name) || shape.equals(schema.shape())) {
                throw new IllegalArgumentException(
                        known.equals(name)
                                ? "There is a schema named " + name + " already"
                                : "The schema " + name + " has the name " + known + " already");
            }
        });
        return change(next -> next.schemas.put(name, schema.shape()));
    }

    /**
     * Adds a route that is not a procedure.
     *
     * @param route a method and a path, as in {@code GET /tasks/:id} or <code>GET /tasks/{id}</code>
     * @throws IllegalArgumentException if it has another form, or was added before
     */
    public OpenApi route(String route, OperationSpec operation) {
        DocumentedRoute parsed = RoutePaths.parse(route);
        if (recipe.routes.containsKey(parsed)) {
            throw new IllegalArgumentException("The route " + parsed + " has been added already");
        }
        return change(next -> next.routes.put(parsed, Objects.requireNonNull(operation, "operation")));
    }

    /** Adds to the operation of each procedure that declares this error, or a subclass of it. */
    public OpenApi forError(Class<? extends RpcException> error, OperationSpec addition) {
        return change(next -> next.errorSpecs.merge(error, addition, OperationSpec::then));
    }

    /**
     * Changes the operation of one procedure, after its errors and its metadata have had their say.
     *
     * @param procedure its dotted name, such as {@code planet.find}; generating fails if there is none
     */
    public OpenApi overrideOperation(String procedure, OperationSpec override) {
        return change(next -> next.operationOverrides.merge(procedure, override, OperationSpec::then));
    }

    /**
     * Changes the schema of a record, enum, sealed interface or typed error, in each of its forms and before it is split
     * into parameters. Validation does not change. Generating fails if the API does not use the class.
     */
    public OpenApi overrideSchema(Class<?> type, Consumer<SpecNode> override) {
        return change(next -> next.schemaOverrides.merge(type, override, Consumer::andThen));
    }

    /** Adds a hook that can change the operation of each route. */
    public OpenApi onRoute(BiConsumer<DocumentedRoute, SpecNode> hook) {
        return change(next -> next.routeHooks.add(Objects.requireNonNull(hook, "hook")));
    }

    /** Adds a hook that is given each component's name, and can change its schema. */
    public OpenApi onSchema(BiConsumer<String, SpecNode> hook) {
        return change(next -> next.schemaHooks.add(Objects.requireNonNull(hook, "hook")));
    }

    /** Adds a hook that can change the whole document. It sees 3.1, from which 3.0 is made later. */
    public OpenApi onDocument(Consumer<SpecNode> hook) {
        return change(next -> next.documentHooks.add(Objects.requireNonNull(hook, "hook")));
    }

    /**
     * Returns the document of the added routes and schemas alone.
     *
     * @throws IllegalArgumentException with every problem
     */
    public OpenApiDocument generate() {
        return new Generator(recipe).generate(List.of());
    }

    /**
     * Returns the document of a router's procedures and the added routes. {@link Router#ofContract} needs no implementation.
     *
     * @throws IllegalArgumentException with every problem
     */
    public OpenApiDocument generate(Router<?> router) {
        return new Generator(recipe).generate(router.procedures());
    }

    /** The server is relative, so that the document does not depend on a request's {@code host} header. */
    OpenApiDocument generate(Plugin.Setup mount) {
        OpenApi served =
                recipe.head.has("servers") ? this : server(mount.prefix().isEmpty() ? "/" : mount.prefix());
        return new Generator(served.errorFormat(mount.errorFormat()).recipe).generate(mount.procedures());
    }

    private OpenApi head(Consumer<SpecNode> change) {
        return change(next -> change.accept(next.head));
    }

    private OpenApi change(Consumer<Recipe> change) {
        Recipe next = recipe.copy();
        change.accept(next);
        return new OpenApi(next);
    }

    private static SpecNode texts(String... keysAndValues) {
        SpecNode node = new SpecNode();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            node.set(keysAndValues[i], Objects.requireNonNull(keysAndValues[i + 1], keysAndValues[i]));
        }
        return node;
    }
}
