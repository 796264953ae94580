package dev.weft.testing;

import dev.weft.schema.ValidationException;
import dev.weft.server.Router;
import dev.weft.types.Schemas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the clients of a router rely on, in a form that can be committed and compared. It holds nothing that they cannot
 * see, such as descriptions and messages. The file is JSON with a {@code format} number; every later release reads it.
 */
public final class ContractSnapshot {
    private static final int FORMAT = 1;

    private final Map<String, Object> content;

    private ContractSnapshot(Map<String, Object> content) {
        this.content = content;
    }

    /** Returns the snapshot of a router, or of a contract by way of {@link Router#ofContract}. */
    public static ContractSnapshot of(Router<?> router) {
        var content = new LinkedHashMap<String, Object>(Map.of("format", FORMAT));
        content.putAll(SnapshotWriter.describe(router.procedures()));
        // Read back, so that it has the very numbers that its file would give.
        return parse(SnapshotText.print(content), "The router");
    }

    /**
     * Reads a snapshot.
     *
     * @throws IllegalArgumentException if the file is no snapshot, or is from a later release with another format
     * @throws UncheckedIOException if it cannot be read
     */
    public static ContractSnapshot read(Path file) {
        try {
            return parse(Files.readString(file), file.toString());
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException(file + " is not a contract snapshot: it is not UTF-8.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ContractSnapshot parse(String text, String source) {
        Map<String, Object> content;
        try {
            content = Documents.object(Schemas.of(Object.class).parseJson(text));
        } catch (ValidationException e) {
            throw new IllegalArgumentException(source + " is not a contract snapshot: " + e.getMessage(), e);
        }
        if (content.get("format") instanceof Integer format && format > FORMAT) {
            throw new IllegalArgumentException(source + " has the snapshot format " + format
                    + ", but this release reads up to " + FORMAT + ". Update weft-testing.");
        }
        if (!Objects.equals(content.get("format"), FORMAT)
                || !(content.get("procedures") instanceof Map<?, ?>)
                || !(content.get("types") instanceof Map<?, ?>)) {
            throw new IllegalArgumentException(
                    source + " is not a contract snapshot: it needs \"format\", \"procedures\" and \"types\".");
        }
        return new ContractSnapshot(content);
    }

    /**
     * Writes this snapshot, creating the file's folder and replacing the file. The same contract gives the same bytes.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public void write(Path file) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            Files.writeString(file, toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Returns what would break the clients of an earlier contract if this one were served, a line for each change, such
     * as {@code planet.find output.name: was removed}. The list is empty if all changes are harmless.
     */
    public List<String> breakingChangesSince(ContractSnapshot earlier) {
        return Compatibility.breakingChanges(earlier.content, content);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ContractSnapshot snapshot && content.equals(snapshot.content);
    }

    @Override
    public int hashCode() {
        return content.hashCode();
    }

    /** Returns the text of the file. */
    @Override
    public String toString() {
        return SnapshotText.print(content);
    }
}
