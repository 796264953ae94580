package dev.weft.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BomTest {
    private static final Path BOM = Project.ROOT.resolve("bom");

    private final List<String> published = Project.published().stream()
            .flatMap(module -> Project.inPom(module, "/project/artifactId").stream())
            .sorted()
            .toList();

    @Test
    void itListsEveryPublishedArtifactAndNothingElse() {
        assertEquals(
                published,
                Project.inPom(BOM, "//dependency/artifactId").stream().sorted().toList());
    }

    @Test
    void itHasTheVersionOfTheProject() {
        assertEquals(Project.inPom(Project.ROOT, "/project/version"), Project.inPom(BOM, "/project/version"));
    }

    @Test
    void theseChecksSeeEveryPublishedArtifact() {
        assertEquals(
                published,
                Project.inPom(BOM.resolve("checks"), "//dependency[groupId='dev.weft']/artifactId").stream()
                        .sorted()
                        .toList());
    }
}
