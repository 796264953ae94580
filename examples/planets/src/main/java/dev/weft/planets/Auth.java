package dev.weft.planets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.ErrorCodes;
import dev.weft.Middleware;
import dev.weft.RpcException;
import dev.weft.openapi.OperationSpec;
import dev.weft.openapi.SecurityScheme;
import java.security.MessageDigest;

/** Lets through only callers who know the token. */
final class Auth {
    private Auth() {}

    static Middleware<Object, Object> bearer(String token) {
        byte[] expected = ("Bearer " + token).getBytes(UTF_8);
        Middleware<Object, Object> check = (call, next) -> {
            if (!MessageDigest.isEqual(
                    expected, call.header("authorization").orElse("").getBytes(UTF_8))) {
                call.setHeader("www-authenticate", "Bearer");
                throw new RpcException(ErrorCodes.UNAUTHORIZED, "Send the header Authorization: Bearer <token>");
            }
            return next.proceed();
        };
        // docs:start planets-security
        return check.withMeta(
                OperationSpec.create().security(SecurityScheme.bearer("token")).response(401));
        // docs:end planets-security
    }
}
