package dev.weft.internal.http;

import dev.weft.ErrorCodes;
import dev.weft.RpcException;

/** The errors with which the formats of this package refuse input. Messages never repeat what a peer sent unchecked. */
final class Refusals {
    private Refusals() {}

    static RpcException malformed(String message) {
        return new RpcException(ErrorCodes.BAD_REQUEST, message);
    }

    static RpcException tooLarge(String what, long limit, String setting) {
        return new RpcException(
                ErrorCodes.PAYLOAD_TOO_LARGE,
                what + " is larger than the limit of " + limit + " bytes (" + setting + ")");
    }

    static RpcException tooMany(String what, int limit, String setting) {
        return new RpcException(
                ErrorCodes.PAYLOAD_TOO_LARGE,
                "There are more " + what + " than the limit of " + limit + " (" + setting + ")");
    }

    static RpcException unsupported(String message) {
        return new RpcException(ErrorCodes.UNSUPPORTED_MEDIA_TYPE, message);
    }
}
