package dev.weft.conformance;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import redis.embedded.core.ExecutableProvider;

/** The real oRPC clients call the packaged fixture. */
@Timeout(300)
class KitIT {
    @ParameterizedTest
    @ValueSource(strings = {"rpc", "files", "streams", "websocket", "rest", "spec", "plugins", "publisher", "strict"})
    void theGroupPasses(String group) throws Exception {
        Kit.assertPasses(Kit.groups(group));
    }

    @Test
    void twoFixturesAndOrpcShareOneRedis() throws Exception {
        ProcessBuilder kit = Kit.groups("redis");
        kit.environment()
                .put(
                        "REDIS_SERVER",
                        ExecutableProvider.newJarResourceProvider().get().getAbsolutePath());
        Kit.assertPasses(kit);
    }
}
