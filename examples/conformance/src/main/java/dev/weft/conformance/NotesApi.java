package dev.weft.conformance;

import dev.weft.Delete;
import dev.weft.ErrorCode;
import dev.weft.ErrorCodes;
import dev.weft.Get;
import dev.weft.HttpPatch;
import dev.weft.Post;
import dev.weft.RpcException;
import dev.weft.schema.Default;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public interface NotesApi {
    record Note(int id, @Size(min = 1, max = 50) String title, boolean done, Optional<Instant> due) {}

    record NewNote(
            String board,
            @Size(min = 1, max = 50) String title,
            @Default("false") boolean done,
            Optional<Instant> due) {}

    record Paging(
            String board,
            @Default("0") int after,
            @Default("10") @Min(1) @Max(100) int limit) {}

    record Page(List<Note> items, @Nullable Integer next) {}

    record NoteKey(String board, int id) {}

    record Changes(String board, int id, Optional<@Size(min = 1, max = 50) String> title, Optional<Boolean> done) {}

    record NoteId(int id) {}

    @ErrorCode(ErrorCodes.NOT_FOUND)
    final class NoSuchNote extends RpcException {
        private final NoteId id;

        public NoSuchNote(NoteId id) {
            this.id = id;
        }

        @Override
        public NoteId data() {
            return id;
        }
    }

    @Post(value = "/boards/{board}/notes", status = 201)
    Note create(NewNote note);

    @Get("/boards/{board}/notes")
    Page list(Paging paging);

    @Get("/boards/{board}/notes/{id}")
    Note get(NoteKey key) throws NoSuchNote;

    @HttpPatch("/boards/{board}/notes/{id}")
    Note update(Changes changes) throws NoSuchNote;

    @Delete(value = "/boards/{board}/notes/{id}", status = 204)
    void remove(NoteKey key) throws NoSuchNote;
}
