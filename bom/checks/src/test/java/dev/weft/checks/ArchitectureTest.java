package dev.weft.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<Path> MODULES = Project.published();
    private static final JavaClasses ALL = classesOf(MODULES);
    private static final Set<String> KOTLIN_KEYWORDS =
            Set.of("as", "fun", "in", "is", "object", "typealias", "typeof", "val", "var", "when");

    private static JavaClasses classesOf(List<Path> modules) {
        return new ClassFileImporter()
                .importPaths(modules.stream()
                        .map(module -> module.resolve("target/classes"))
                        .toList());
    }

    private static JavaClasses classesOf(String module) {
        return classesOf(List.of(Project.ROOT.resolve(module)));
    }

    private static List<String> exportedPackages() {
        return MODULES.stream()
                .flatMap(module -> ModuleFinder.of(module.resolve("target/classes")).findAll().stream())
                .flatMap(module -> module.descriptor().exports().stream())
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
    }

    private static List<JavaClass> publicApi() {
        List<String> exported = exportedPackages();
        return ALL.stream()
                .filter(type -> exported.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void theApiDependsOnAnnotationsOnly() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "dev.weft",
                        "dev.weft.http",
                        "dev.weft.plugin",
                        "dev.weft.schema",
                        "dev.weft.stream",
                        "org.jspecify..",
                        "jakarta.validation..",
                        "jakarta.json.bind..")
                .check(classesOf("api"));
    }

    @Test
    void theEngineKnowsNoTransport() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.helidon..",
                        "jakarta.servlet..",
                        "java.net.http..",
                        "com.sun.net..",
                        "dev.weft.http.*..",
                        "dev.weft.ws..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net|nio\\.channels)\\.\\w*Socket(Channel)?")
                .check(classesOf("engine"));
    }

    @Test
    void otherModulesUseOnlyWhatTheEngineExports() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.weft.internal..")
                .check(classesOf(MODULES.stream()
                        .filter(module -> !module.endsWith("engine"))
                        .toList()));
    }

    @Test
    void nobodyRepeatsTheLookUpOfAJsonProvider() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("jakarta.json.Json")
                .check(ALL);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        assertEquals(
                List.of(),
                publicApi().stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)
                                && !unit.getModifiers().contains(JavaModifier.SYNTHETIC))
                        .filter(unit -> unit.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getName().contains(".internal.")))
                        .map(unit -> unit.getFullName())
                        .toList());
    }

    /** On the class path, Kotlin does not see that a module is null-marked. */
    @Test
    void kotlinSeesNoPlatformTypes() {
        assertEquals(
                List.of(),
                publicApi().stream()
                        .filter(type -> !type.isAnnotatedWith("kotlin.Metadata"))
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class))
                        .map(each -> each.getName())
                        .toList());
    }

    @Test
    void kotlinNeedsNoBackticks() {
        assertEquals(
                List.of(),
                publicApi().stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                && KOTLIN_KEYWORDS.contains(member.getName()))
                        .map(member -> member.getFullName())
                        .toList());
    }
}
