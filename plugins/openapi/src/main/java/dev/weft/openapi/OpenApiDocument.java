package dev.weft.openapi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A finished OpenAPI document. It is immutable, and its text is the same in every run. */
public final class OpenApiDocument {
    private final Map<String, @Nullable Object> content;

    OpenApiDocument(SpecNode content) {
        this.content = content.toMap();
    }

    /** Returns the content as maps and lists, none of which can be changed. */
    public Map<String, @Nullable Object> toMap() {
        return content;
    }

    /** Returns the document as indented JSON that ends with a line break. */
    public String toJson() {
        return JsonText.of(content) + '\n';
    }

    /** Returns the document as YAML, which readers of YAML 1.1 and 1.2 understand alike. */
    public String toYaml() {
        return YamlText.of(content);
    }

    /**
     * Returns the same API as OpenAPI 3.0.3, for tools that do not read 3.1. A keyword that 3.0 lacks, such as
     * {@code prefixItems}, is kept with {@code x-} before it, so a schema may accept more than it did.
     *
     * @throws IllegalStateException if a security scheme is {@code mutualTLS}, which 3.0 cannot describe
     */
    public OpenApiDocument toVersion30() {
        return new OpenApiDocument(Version30.convert(SpecNode.of(content)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OpenApiDocument document && content.equals(document.content);
    }

    @Override
    public int hashCode() {
        return content.hashCode();
    }

    /** Returns {@link #toJson()}. */
    @Override
    public String toString() {
        return toJson();
    }
}
