package com.example.stock;

import dev.weft.http.Handler;
import dev.weft.http.Interceptor;
import dev.weft.http.Request;
import dev.weft.http.Response;
import java.util.function.Consumer;

// docs:start embedded-interceptor
/** Writes a line for each request that reached a procedure. */
record AccessLog(Consumer<String> lines) implements Interceptor {
    @Override
    public Response intercept(Request request, Handler next) {
        Response response = next.handle(request);
        if (response.isMatched()) {
            lines.accept(request.method() + " " + request.path() + " " + response.status());
        }
        return response;
    }
}
// docs:end embedded-interceptor
