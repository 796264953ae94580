package dev.weft.types;

import static dev.weft.types.Checks.accepts;
import static dev.weft.types.Checks.problems;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulesTest {
    private static void write(Path root, String file, String source) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), source);
    }

    private static ClassLoader compile(Path root) throws IOException {
        write(root, "module-info.java", "module shop { exports shop.api; opens shop.open; }");
        write(root, "shop/api/Item.java", "package shop.api; public record Item(int id) {}");
        write(
                root,
                "shop/open/Item.java",
                "package shop.open; record Item(@Nullable String id) {} @interface Nullable {}");
        write(root, "shop/closed/Item.java", "package shop.closed; public record Item(int id) {}");
        write(root, "shop/closed/Bean.java", "package shop.closed; public class Bean { public int id; }");
        try (Stream<Path> files = Files.walk(root)) {
            String[] sources = files.map(Path::toString)
                    .filter(name -> name.endsWith(".java"))
                    .toArray(String[]::new);
            assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, sources));
        }
        var modules =
                ModuleLayer.boot().configuration().resolve(ModuleFinder.of(root), ModuleFinder.of(), Set.of("shop"));
        return ModuleLayer.boot()
                .defineModulesWithOneLoader(modules, ModulesTest.class.getClassLoader())
                .findLoader("shop");
    }

    @Test
    void aModuleMustExportOrOpenItsTypesAndIsToldHow(@TempDir Path root) throws Exception {
        ClassLoader shop = compile(root);
        assertEquals(
                "Item[id=1]",
                accepts(shop.loadClass("shop.api.Item"), "{'id':1}").toString());
        assertEquals(
                "Item[id=null]",
                accepts(shop.loadClass("shop.open.Item"), "{'id':null}").toString());
        problems(
                shop.loadClass("shop.closed.Item"),
                "Item: its module does not let Weft use it. Add \"opens shop.closed;\" to the module-info.java of shop.");
        problems(
                shop.loadClass("shop.closed.Bean"),
                "Bean: shop.closed.Bean is hidden from JSON-B. Add \"opens shop.closed;\" to the module-info.java of shop.");
    }
}
