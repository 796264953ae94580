package dev.weft.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs an application that is a module, with a real server and client. */
class ModulePathTest {
    private static final String MAIN = """
            package shop;

            import dev.weft.client.Clients;
            import dev.weft.http.helidon.WeftServer;
            import dev.weft.http.jdk.HttpLink;
            import dev.weft.server.Mounts;
            import dev.weft.server.Procedures;

            public class Main {
                public record Item(@jakarta.validation.constraints.NotBlank String name) {}

                public interface Shop {
                    Item echo(Item item);
                }

                public static void main(String[] args) {
                    var router = Procedures.create().implement(Shop.class, item -> item);
                    try (var server = WeftServer.start(0, Mounts.rpc("/rpc", router).build());
                            var link = HttpLink.rpc(server.uri() + "/rpc")) {
                        System.out.println(Clients.create(Shop.class, link).echo(new Item("rope")));
                    }
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void anApplicationWorksBesideEveryModuleOfWeft() throws Exception {
        String modules = Project.published().stream()
                .filter(module -> !module.endsWith("spring-boot"))
                .flatMap(module -> ModuleFinder.of(module.resolve("target/classes")).findAll().stream())
                .map(module -> module.descriptor().name())
                .collect(Collectors.joining(","));

        Project.Run run = compileAndRun("opens shop to dev.weft.engine;", modules);

        assertTrue(run.output().contains("Item[name=rope]"), run.output());
        assertEquals(0, run.exitCode(), run.output());
    }

    @Test
    void aMissingOpensIsReportedWithTheLineToAdd() throws Exception {
        Project.Run run = compileAndRun("", "shop");

        assertTrue(run.output().contains("opens shop to dev.weft.engine;"), run.output());
    }

    private Project.Run compileAndRun(String opens, String modules) throws Exception {
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module shop { requires dev.weft.http.helidon; requires dev.weft.http.jdk; " + opens + " }");
        Path main = Files.writeString(folder.resolve("Main.java"), MAIN);
        Path classes = folder.resolve("classes");
        String path = modulePath();
        Project.Run compiled = Project.run(
                tool("javac"), "-p", path, "-d", classes.toString(), descriptor.toString(), main.toString());
        assertEquals(0, compiled.exitCode(), compiled.output());
        return Project.run(
                tool("java"),
                "-p",
                classes + File.pathSeparator + path,
                "--add-modules",
                modules,
                "-m",
                "shop/shop.Main");
    }

    /** Leaves out the test tools, and Spring, which is not made for the module path. */
    private static String modulePath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.replace(Project.ROOT.toString(), "")
                        .matches(".*(checks.target|surefire|archunit|spring|tomcat|logback|log4j|jul-to).*"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
