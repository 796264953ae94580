package dev.weft.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.Signature;
import dev.weft.schema.Shape;
import dev.weft.server.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The TypeScript contract of a router: one source file that exports {@code contract}, built with {@code @orpc/contract}
 * and Zod 4, and a schema and a type for each named shape. Immutable. The same router always gives the same text.
 *
 * {@snippet :
 * TypeScript.of(Router.ofContract(Api.class)).write(Path.of("web/src/contract.ts"));
 * }
 *
 * @see Export
 */
public final class TypeScript {
    private final List<Signature> procedures;
    private final boolean withZod;
    private final Map<String, CustomType> customTypes;

    private TypeScript(List<Signature> procedures, boolean withZod, Map<String, CustomType> customTypes) {
        this.procedures = procedures;
        this.withZod = withZod;
        this.customTypes = Map.copyOf(customTypes);
    }

    /**
     * Returns the contract of a router, loading its lazy routers. For an interface, use {@link Router#ofContract}.
     *
     * @throws IllegalArgumentException with every problem, if the router is faulty
     */
    public static TypeScript of(Router<?> router) {
        return new TypeScript(router.procedures(), true, Map.of());
    }

    /** Returns this contract without Zod. It has the same types, routes and errors, and validates nothing. */
    public TypeScript typesOnly() {
        return new TypeScript(procedures, false, customTypes);
    }

    /**
     * Returns this contract with a custom type as a class of the front end, whose link has a serializer for the type's
     * tag. By default a custom type has the type of its stand-in, which is what a link without that serializer gives.
     *
     * @param name the name that the type was given in {@code Types.with}
     * @param className the class, which {@code module} exports under this name
     * @param module where the contract imports it from, such as {@code ./money.js}
     * @throws IllegalArgumentException if no procedure uses such a type, or {@code className} is not an identifier
     */
    public TypeScript customType(String name, String className, String module) {
        var known = new TreeSet<String>();
        for (Shape root : ContractFile.shapesOf(procedures)) {
            for (Shape shape : root.reachable()) {
                if (shape instanceof Shape.Tagged tagged) {
                    known.add(tagged.name());
                }
            }
        }
        if (!known.contains(name)) {
            throw new IllegalArgumentException("No procedure uses a custom type \"" + name + "\"; they use " + known);
        }
        if (!Syntax.isIdentifier(className)) {
            throw new IllegalArgumentException("className must be an identifier, but is \"" + className + "\"");
        }
        var all = new HashMap<>(customTypes);
        all.put(name, new CustomType(className, Objects.requireNonNull(module, "module")));
        return new TypeScript(procedures, withZod, all);
    }

    /** Returns the text of the file. */
    public String source() {
        return new ContractFile(procedures, withZod, customTypes).text();
    }

    /**
     * Writes the file as UTF-8, with any missing folders. One that is up to date is left untouched.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public void write(Path file) {
        String source = source();
        try {
            if (!read(file).equals(Optional.of(source))) {
                Files.createDirectories(
                        Objects.requireNonNull(file.toAbsolutePath().getParent()));
                Files.writeString(file, source);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + e, e);
        }
    }

    /**
     * Checks that a file is what {@link #write} would make it. Lines may end in CRLF, as Git can leave them.
     *
     * @throws IllegalStateException if it is missing, or with its first line that differs if it is stale
     * @throws UncheckedIOException if it cannot be read
     */
    public void check(Path file) {
        List<String> found = read(file)
                .orElseThrow(() -> new IllegalStateException(file + " is missing."))
                .lines()
                .toList();
        List<String> wanted = source().lines().toList();
        int at = Arrays.mismatch(found.toArray(), wanted.toArray());
        if (at >= 0) {
            throw new IllegalStateException("%s is stale. Line %d\n  is:        %s\n  should be: %s"
                    .formatted(file, at + 1, line(found, at), line(wanted, at)));
        }
    }

    private static String line(List<String> lines, int index) {
        return index < lines.size() ? lines.get(index) : "(the end of the file)";
    }

    private static Optional<String> read(Path file) {
        try {
            return Optional.of(new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n"));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
        }
    }
}
