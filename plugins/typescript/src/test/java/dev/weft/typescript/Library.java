package dev.weft.typescript;

import dev.weft.ErrorCode;
import dev.weft.Get;
import dev.weft.Operation;
import dev.weft.RpcException;
import dev.weft.schema.Brand;
import dev.weft.schema.Default;
import dev.weft.schema.Description;
import dev.weft.schema.Example;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A small contract. */
interface Library {
    @Brand
    record Isbn(@Size(min = 13, max = 13) String value) {}

    @Description("A book on the shelf.")
    record Book(
            Isbn isbn,

            @Description("As on the cover.") @Example("Emma")
            String title,

            @Default("1") @Min(1) int copies,
            Optional<Instant> due) {}

    @ErrorCode(value = "NOT_FOUND", message = "No such book")
    final class NoSuchBook extends RpcException {}

    @Get("/books")
    @Operation(summary = "Lists the books.", description = "The newest\ncome first.")
    List<Book> list();

    @Deprecated
    void replace(Book book) throws NoSuchBook;
}
