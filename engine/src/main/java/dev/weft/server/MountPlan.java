package dev.weft.server;

import dev.weft.http.Limits;
import dev.weft.http.Request;
import dev.weft.internal.rest.RestSettings;
import dev.weft.internal.router.Blueprint;
import dev.weft.internal.router.Traits;
import dev.weft.plugin.Plugin;
import dev.weft.plugin.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** What has been said about a mount so far. */
record MountPlan(
        Protocol protocol,
        String prefix,
        Blueprint router,
        Function<Request, Object> context,
        List<Plugin> plugins,
        Traits traits,
        Limits limits,
        Duration keepAlive,
        boolean validateOutput,
        RestSettings rest) {
    static MountPlan of(Protocol protocol, String prefix, Blueprint router, Function<Request, Object> context) {
        if (!prefix.matches("(/[\\w.~!$&'()*+,;=:@%-]+)*/?")) {
            throw new IllegalArgumentException(
                    "A prefix must be a percent-encoded path such as /rpc, but is \"" + prefix + "\"");
        }
        String bare = prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix;
        return new MountPlan(
                protocol,
                bare,
                router,
                context,
                List.of(),
                Traits.NONE,
                Limits.defaults(),
                Duration.ofSeconds(5),
                true,
                RestSettings.DEFAULT);
    }

    MountPlan withPlugin(Plugin plugin) {
        return new MountPlan(
                protocol,
                prefix,
                router,
                context,
                Traits.concat(plugins, List.of(plugin)),
                traits,
                limits,
                keepAlive,
                validateOutput,
                rest);
    }

    MountPlan withTraits(Traits inner) {
        return new MountPlan(
                protocol,
                prefix,
                router,
                context,
                plugins,
                traits.then(inner),
                limits,
                keepAlive,
                validateOutput,
                rest);
    }

    MountPlan withLimits(Limits limits) {
        return new MountPlan(
                protocol, prefix, router, context, plugins, traits, limits, keepAlive, validateOutput, rest);
    }

    MountPlan withKeepAlive(Duration keepAlive) {
        return new MountPlan(
                protocol, prefix, router, context, plugins, traits, limits, keepAlive, validateOutput, rest);
    }

    MountPlan withOutputValidation(boolean validateOutput) {
        return new MountPlan(
                protocol, prefix, router, context, plugins, traits, limits, keepAlive, validateOutput, rest);
    }

    MountPlan withRest(String step, RestSettings rest) {
        if (protocol != Protocol.REST) {
            throw new IllegalStateException(step + " is only for a REST mount. Start with Mounts.rest.");
        }
        return new MountPlan(
                protocol, prefix, router, context, plugins, traits, limits, keepAlive, validateOutput, rest);
    }
}
