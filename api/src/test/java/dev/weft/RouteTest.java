package dev.weft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.http.Headers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RouteTest {
    @Test
    void aTemplateIsNormalized() {
        PathTemplate template = PathTemplate.parse("//buckets/{bucket}//a:run/{+path}/");
        assertEquals("/buckets/{bucket}/a:run/{+path}", template.toString());
        assertEquals(
                List.of(new PathTemplate.Parameter("bucket", false), new PathTemplate.Parameter("path", true)),
                template.parameters());
        assertEquals(List.of(), PathTemplate.parse("/").segments());
    }

    @Test
    void aFaultyTemplateIsRefusedWithItsRemedy() {
        Map.of(
                        "planets", "Write /planets.",
                        "/{id}.json", "whole segment",
                        "/v{n}", "whole segment",
                        "/{}", "with a name",
                        "/tasks/:id", "Write {id}.",
                        "/files/*", "{+name}",
                        "/{+a}/b", "Put it last.",
                        "/{a}/{a}", "Rename one.",
                        "/a?b=1", "has a query",
                        "/a%20b", "percent-encoded")
                .forEach((path, remedy) -> assertTrue(
                        assertThrows(IllegalArgumentException.class, () -> PathTemplate.parse(path))
                                .toString()
                                .contains(remedy),
                        path));
    }

    @Test
    void theMediaTypeFollowsQualityThenExactnessThenOrder() {
        Route route = Route.standard().withMediaTypes("application/json", "text/csv", "application/pdf");
        Map.of(
                        "", "application/json",
                        "*/*", "application/json",
                        "TEXT/*", "text/csv",
                        "*/*, application/pdf", "application/pdf",
                        "text/csv;q=0.4, application/pdf; q=.5", "application/pdf",
                        "application/json;q=0, */*", "text/csv",
                        "text/csv; charset=utf-8", "text/csv")
                .forEach((accept, type) ->
                        assertEquals(Optional.of(type), route.mediaTypeFor(Headers.of("accept", accept))));
        assertEquals(Optional.empty(), route.mediaTypeFor(Headers.of("accept", "image/png, text/csv;q=0")));
    }
}
