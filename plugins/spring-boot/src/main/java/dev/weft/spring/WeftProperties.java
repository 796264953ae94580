package dev.weft.spring;

import dev.weft.http.Limits;
import dev.weft.plugin.Protocol;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code weft.*} properties. Their descriptions here become the metadata that IDEs show, so they are plain text.
 *
 * @param rpc The RPC mount.
 * @param rest The REST mount.
 * @param limits Bounds on requests.
 * @param deadline How long a call may take, its stream included, unless its procedure has a deadline. By default there is none.
 * @param keepAlive How long an event stream may be silent before a keep-alive is sent.
 * @param validateOutput Whether outputs and events are checked against their constraints.
 * @param shutdownGrace How long calls may go on once the application stops. Streams end at once.
 * @param clients The servers that WeftClients can call, by name.
 */
@ConfigurationProperties(prefix = "weft", ignoreUnknownFields = false)
record WeftProperties(
        @DefaultValue Rpc rpc,
        @DefaultValue Rest rest,
        @DefaultValue Bounds limits,
        @Nullable Duration deadline,
        @DefaultValue("5s") Duration keepAlive,
        @DefaultValue("true") boolean validateOutput,
        @DefaultValue("20s") Duration shutdownGrace,
        @DefaultValue Map<String, Client> clients) {
    WeftProperties {
        requirePositive("weft.deadline", deadline);
        requirePositive("weft.keep-alive", keepAlive);
        if (shutdownGrace.isNegative()) {
            throw new IllegalArgumentException("weft.shutdown-grace must be 0 or more, but is " + shutdownGrace);
        }
        if (rpc.enabled()
                && rest.enabled()
                && rpc.path().replaceFirst("/$", "").equals(rest.path().replaceFirst("/$", ""))) {
            throw new IllegalArgumentException(
                    "weft.rpc.path and weft.rest.path must differ, but both are " + rpc.path());
        }
    }

    /**
     * The RPC mount.
     *
     * @param enabled Whether the services are served over RPC.
     * @param path The prefix of RPC calls, after the context path.
     */
    record Rpc(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("/rpc") String path) {}

    /**
     * The REST mount.
     *
     * @param enabled Whether the services are served over REST.
     * @param path The prefix of REST routes, after the context path.
     * @param coercion Whether text in paths, queries and forms is converted to the types of the input.
     */
    record Rest(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("/api") String path,
            @DefaultValue("true") boolean coercion) {}

    /**
     * The limits of both mounts.
     *
     * @param bodySize The size of a JSON, form or text body.
     * @param uploadSize The size of a body that holds files.
     * @param eventSize The size of one event that is received.
     * @param parts The number of parts in a multipart body.
     * @param pairs The number of pairs in a query or form.
     * @param depth How deeply values may nest.
     * @param digits The digits of a number or bigint.
     * @param issues How many validation issues are reported.
     * @param bodyTimeout How long a JSON body may take to arrive, and how long an upload or a response may make no progress.
     */
    record Bounds(
            @DefaultValue("4MB") DataSize bodySize,
            @DefaultValue("100MB") DataSize uploadSize,
            @DefaultValue("4MB") DataSize eventSize,
            @DefaultValue("1000") int parts,
            @DefaultValue("1000") int pairs,
            @DefaultValue("128") int depth,
            @DefaultValue("4300") int digits,
            @DefaultValue("100") int issues,
            @DefaultValue("30s") Duration bodyTimeout) {
        Limits toLimits() {
            try {
                return Limits.defaults()
                        .withBodyBytes(bytes("body-size", bodySize))
                        .withUploadBytes(uploadSize.toBytes())
                        .withEventBytes(bytes("event-size", eventSize))
                        .withParts(parts)
                        .withPairs(pairs)
                        .withDepth(depth)
                        .withDigits(digits)
                        .withIssues(issues)
                        .withBodyTimeout(bodyTimeout);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("Cannot use weft.limits: " + e.getMessage(), e);
            }
        }

        private static int bytes(String name, DataSize size) {
            if (size.toBytes() < 1 || size.toBytes() > Integer.MAX_VALUE) {
                throw new IllegalArgumentException(name + " must be from 1B to under 2GB, but is " + size);
            }
            return (int) size.toBytes();
        }
    }

    /**
     * One server to call.
     *
     * @param url The address of its mount, such as http://localhost:3000/rpc.
     * @param protocol The protocol of that mount.
     * @param deadline How long each call may take, its stream included. By default there is no limit.
     * @param headers Headers to send with each call.
     */
    record Client(
            @Nullable String url,
            @DefaultValue("rpc") Protocol protocol,
            @Nullable Duration deadline,
            @DefaultValue Map<String, String> headers) {
        Client {
            requirePositive("A client's deadline", deadline);
        }
    }

    private static void requirePositive(String name, @Nullable Duration time) {
        if (time != null && !time.isPositive()) {
            throw new IllegalArgumentException(name + " must be positive, but is " + time);
        }
    }
}
