package dev.weft.openapi;

import java.util.Map;
import java.util.Objects;

/**
 * A way in which callers prove who they are, under the name that the document gives it. Immutable. It only describes:
 * a middleware does the checking.
 *
 * <p>Each factory throws {@link IllegalArgumentException} for a name with anything but ASCII letters, digits and {@code ._-}.
 */
public final class SecurityScheme {
    private final String name;
    private final SpecNode definition;

    private SecurityScheme(String name, SpecNode definition) {
        this.name = Components.requireName(name);
        this.definition = definition;
    }

    /** Returns the scheme of {@code Authorization: Bearer <token>}. */
    public static SecurityScheme bearer(String name) {
        return new SecurityScheme(name, SpecNode.of("type", "http").set("scheme", "bearer"));
    }

    /** Returns the scheme of {@code Authorization: Basic <user and password>}. */
    public static SecurityScheme basic(String name) {
        return new SecurityScheme(name, SpecNode.of("type", "http").set("scheme", "basic"));
    }

    /** Returns the scheme of a key in a header. */
    public static SecurityScheme header(String name, String header) {
        return apiKey(name, "header", header);
    }

    /** Returns the scheme of a key in a query parameter. */
    public static SecurityScheme query(String name, String parameter) {
        return apiKey(name, "query", parameter);
    }

    /** Returns the scheme of a key or session in a cookie. */
    public static SecurityScheme cookie(String name, String cookie) {
        return apiKey(name, "cookie", cookie);
    }

    /** Returns the scheme of OpenID Connect, given the address of the provider's discovery document. */
    public static SecurityScheme openIdConnect(String name, String discoveryUrl) {
        return new SecurityScheme(name, SpecNode.of("type", "openIdConnect").set("openIdConnectUrl", discoveryUrl));
    }

    /** Returns the scheme of OAuth 2's authorization code flow, with a description for each scope. */
    public static SecurityScheme authorizationCode(
            String name, String authorizationUrl, String tokenUrl, Map<String, String> scopes) {
        return oauth(
                name,
                "authorizationCode",
                SpecNode.of("authorizationUrl", authorizationUrl)
                        .set("tokenUrl", tokenUrl)
                        .set("scopes", scopes));
    }

    /** Returns the scheme of OAuth 2's client credentials flow, with a description for each scope. */
    public static SecurityScheme clientCredentials(String name, String tokenUrl, Map<String, String> scopes) {
        return oauth(
                name, "clientCredentials", SpecNode.of("tokenUrl", tokenUrl).set("scopes", scopes));
    }

    /**
     * Returns any other scheme, from OpenAPI's Security Scheme Object as maps and lists.
     *
     * @throws IllegalArgumentException if it has no {@code type}
     */
    public static SecurityScheme of(String name, Map<String, ?> definition) {
        SpecNode node = SpecNode.of(definition);
        if (node.text("type").isEmpty()) {
            throw new IllegalArgumentException(
                    "The security scheme " + name + " needs a \"type\", but has " + node.keys());
        }
        return new SecurityScheme(name, node);
    }

    /** Returns this scheme with a description, in CommonMark. */
    public SecurityScheme description(String description) {
        return new SecurityScheme(
                name, definition.copy().set("description", Objects.requireNonNull(description, "description")));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Adds this scheme to a document, which may have it already. */
    void addTo(SpecNode document) {
        SpecNode schemes = document.at("components", "securitySchemes");
        if (schemes.find(name)
                .filter(known -> !known.toMap().equals(definition.toMap()))
                .isPresent()) {
            throw new IllegalArgumentException(
                    "two different security schemes are named \"" + name + "\".\nShare one instance, or rename one.");
        }
        schemes.set(name, definition);
    }

    private static SecurityScheme apiKey(String name, String place, String key) {
        return new SecurityScheme(
                name, SpecNode.of("type", "apiKey").set("in", place).set("name", key));
    }

    private static SecurityScheme oauth(String name, String kind, SpecNode flow) {
        return new SecurityScheme(name, SpecNode.of("type", "oauth2").set("flows", SpecNode.of(kind, flow)));
    }
}
