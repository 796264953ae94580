package com.example.stock;

import dev.weft.ErrorCode;
import dev.weft.RpcException;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;

/** What can be done in the stock room. */
interface Stock {
    record Amount(@NotBlank String article, @Positive int count) {}

    record Level(String article, @PositiveOrZero int count) {}

    @ErrorCode(value = "OUT_OF_STOCK", status = 409)
    final class OutOfStock extends RpcException {
        private final Level level;

        OutOfStock(Level level) {
            this.level = level;
        }

        @Override
        public Level data() {
            return level;
        }
    }

    Level add(Amount amount);

    Level take(Amount amount) throws OutOfStock;
}
