package dev.weft.planets;

import dev.weft.openapi.ApiReference;
import dev.weft.openapi.OpenApi;
import dev.weft.openapi.Viewer;

/** The demo's OpenAPI document, with a page in each of the two viewers. */
final class Docs {
    private Docs() {}

    static ApiReference scalar() {
        // docs:start planets-openapi
        var openApi = OpenApi.of("Planets", "1.0.0")
                .description("Weft's demo. To add a planet, use the bearer token `demo`.");
        var reference = ApiReference.of(openApi);
        // docs:end planets-openapi
        return reference;
    }

    static ApiReference swaggerUi() {
        return scalar().viewer(Viewer.SWAGGER_UI).pagePath("/swagger");
    }
}
