package dev.weft.opentelemetry;

import dev.weft.plugin.ClientPlugin;
import dev.weft.plugin.Plugin;
import io.opentelemetry.api.OpenTelemetry;
import java.util.Objects;

/**
 * Gives each call of a mount or a link a span and a recorded duration, under OpenTelemetry's conventions for RPC. One instance
 * serves any number of both.
 *
 * <pre>{@code
 * Telemetry telemetry = Telemetry.of(openTelemetry);
 * Mount mount = Mounts.rpc("/rpc", router).plugin(telemetry).build();
 * Link link = Links.rpc(transport).plugin(telemetry).build();
 * }</pre>
 *
 * <p>The trace travels in each call's own headers, so it crosses batches and WebSockets. On a server the span is current in
 * interceptors, middleware, the handler, its generator and its forked tasks. A stream's span lasts as long as the stream.
 */
public final class Telemetry implements Plugin, ClientPlugin {
    private final OpenTelemetry openTelemetry;

    private Telemetry(OpenTelemetry openTelemetry) {
        this.openTelemetry = openTelemetry;
    }

    /** Returns the plugin that uses the tracer provider, meter provider and propagators of an OpenTelemetry instance. */
    public static Telemetry of(OpenTelemetry openTelemetry) {
        return new Telemetry(Objects.requireNonNull(openTelemetry, "openTelemetry"));
    }

    /** Stands just inside batches, so that each call has a span, and other interceptors run inside it. */
    @Override
    public int order() {
        return BATCH + 1;
    }

    @Override
    public void install(Plugin.Setup setup) {
        ServerSpans.install(openTelemetry, setup);
    }

    @Override
    public void install(ClientPlugin.Setup setup) {
        setup.interceptCalls(new ClientSpans(openTelemetry, setup.address()));
    }
}
