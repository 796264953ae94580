package dev.weft;

import dev.weft.schema.Schema;

/**
 * A typed error that a procedure declares.
 *
 * @param type the exception class, whose annotations are the error's metadata
 * @param code its code
 * @param status its status
 * @param message its default message
 * @param data its data, whose shape is {@code Nothing} if it has none
 */
public record ErrorType(Class<? extends RpcException> type, String code, int status, String message, Schema<?> data) {}
