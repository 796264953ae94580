package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
import io.lettuce.core.codec.Base16;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Function;

/** The connection for commands. Each of them has one key, so each runs on one node of a cluster. */
final class Commands implements AutoCloseable {
    private final Map<String, String> digests = new ConcurrentHashMap<>();
    private final Deployment deployment;
    private final Line<StatefulConnection<String, String>> line;

    Commands(Deployment deployment, Duration timeout) {
        this.deployment = deployment;
        this.line = new Line<>("commands", timeout, deployment::connect, () -> {});
    }

    /** Runs a script by its digest, and sends it in full only to a Redis that does not know it. */
    List<Object> eval(String script, String key, List<String> arguments) {
        String digest = digests.computeIfAbsent(script, text -> Base16.digest(text.getBytes(UTF_8)));
        String[] keys = {key};
        String[] values = arguments.toArray(String[]::new);
        try {
            return run(key, redis -> redis.<List<Object>>evalsha(digest, ScriptOutputType.MULTI, keys, values));
        } catch (RedisNoScriptException e) {
            return run(key, redis -> redis.<List<Object>>eval(script, ScriptOutputType.MULTI, keys, values));
        }
    }

    void publish(String channel, String message) {
        run(channel, redis -> redis.publish(channel, message));
    }

    @Override
    public void close() {
        line.close();
    }

    private <T> T run(String key, Function<RedisClusterAsyncCommands<String, String>, Future<T>> command) {
        var open = line.current();
        line.watch(open, line.call(open, () -> deployment.carrier(open.connection(), key)));
        return line.call(open, () -> command.apply(deployment.commands(open.connection())));
    }
}
