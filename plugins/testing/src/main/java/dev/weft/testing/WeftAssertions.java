package dev.weft.testing;

import dev.weft.schema.Issue;
import dev.weft.schema.Parsed;
import dev.weft.schema.Schema;
import dev.weft.schema.ValidationException;
import dev.weft.server.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assertions for any test framework. Each throws an {@link AssertionError} that lists all that is wrong. */
public final class WeftAssertions {
    private static final String SAVE = "weft.snapshot";

    private WeftAssertions() {}

    /** Asserts that a typed or untyped value fits a schema, and returns it as the schema reads it. */
    public static <T extends @Nullable Object> T assertMatches(Schema<T> schema, @Nullable Object value) {
        try {
            return schema.parse(value);
        } catch (ValidationException e) {
            throw failure("The value does not match " + schema, "issue", e.issues());
        }
    }

    /** Asserts that plain JSON, such as the body of a REST response, fits a schema, and returns what it holds. */
    public static <T extends @Nullable Object> T assertMatchesJson(Schema<T> schema, String json) {
        try {
            return schema.parseJson(json);
        } catch (ValidationException e) {
            throw failure("The JSON does not match " + schema, "issue", e.issues());
        }
    }

    /**
     * Asserts that a schema refuses a value, and returns the issues.
     *
     * @param paths if any are given, the exact places that have issues, such as {@code pets[1].name}, in any order
     */
    public static List<Issue> assertRefuses(Schema<?> schema, @Nullable Object value, String... paths) {
        if (!(schema.safeParse(value) instanceof Parsed.Invalid<?> invalid)) {
            throw new AssertionError("Expected issues, but the value matches " + schema + ": " + value);
        }
        Set<String> found =
                invalid.issues().stream().map(WeftAssertions::pathOf).collect(Collectors.toSet());
        if (paths.length > 0 && !found.equals(Set.copyOf(List.of(paths)))) {
            throw failure("Expected issues at " + List.of(paths) + ", but found others", "issue", invalid.issues());
        }
        return invalid.issues();
    }

    /**
     * Asserts that a router breaks no client of the {@linkplain ContractSnapshot snapshots} in a folder, of which there
     * must be one at least. If it passes and the system property {@code weft.snapshot} names a version such as
     * {@code 1.2}, the router is saved there as {@code 1.2.json}. A saved version is never overwritten.
     *
     * @throws IllegalArgumentException if a {@code .json} file there is no snapshot, or the version is no file name
     */
    public static void assertCompatible(Path folder, Router<?> router) {
        assertCompatible(folder, ContractSnapshot.of(router), System.getProperty(SAVE));
    }

    static void assertCompatible(Path folder, ContractSnapshot current, @Nullable String version) {
        List<Path> files = snapshotsIn(folder);
        var breaks = new ArrayList<String>();
        for (Path file : files) {
            String name = String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
            current.breakingChangesSince(ContractSnapshot.read(file))
                    .forEach(change -> breaks.add("since " + name + ", " + change));
        }
        if (!breaks.isEmpty()) {
            throw failure("The contract would break existing clients", "change", breaks);
        } else if (version != null) {
            save(folder, current, version);
        } else if (files.isEmpty()) {
            throw new AssertionError("There is no snapshot in " + folder.toAbsolutePath()
                    + ". Run this test once with -D" + SAVE + "=1.0, and commit the file.");
        }
    }

    private static void save(Path folder, ContractSnapshot current, String version) {
        if (!version.matches("\\w[\\w.+-]*")) {
            throw new IllegalArgumentException(SAVE + " must be a version such as 1.2, but is \"" + version + "\"");
        }
        Path file = folder.resolve(version + ".json");
        if (!Files.exists(file)) {
            current.write(file);
        } else if (!ContractSnapshot.read(file).equals(current)) {
            throw new AssertionError(
                    file + " holds another contract. Choose a new version, or delete the file if it has no clients.");
        }
    }

    private static List<Path> snapshotsIn(Path folder) {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String pathOf(Issue issue) {
        return new Issue(issue.path(), issue.code(), "").toString().replaceFirst(": $", "");
    }

    private static AssertionError failure(String headline, String noun, List<?> lines) {
        return new AssertionError(headline + " (" + lines.size() + " " + noun + (lines.size() == 1 ? "" : "s") + "):"
                + lines.stream().map(line -> "\n  " + line).collect(Collectors.joining()));
    }
}
