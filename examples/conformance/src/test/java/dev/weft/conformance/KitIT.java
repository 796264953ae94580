package dev.weft.conformance;

import dev.weft.redis.process.RedisProgram;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real oRPC clients call the packaged fixture. */
@Timeout(300)
class KitIT {
    @ParameterizedTest
    @ValueSource(strings = {"rpc", "files", "streams", "websocket", "rest", "spec", "plugins", "publisher", "strict"})
    void theGroupPasses(String group) throws Exception {
        Kit.assertPasses(Kit.groups(group));
    }

    @Test
    void theStockClientKeepsItsSocketThroughABurstAndLosesItInAFlood() throws Exception {
        ProcessBuilder kit = Kit.groups("websocket");
        kit.command().addAll(2, List.of("--tests", "src/test/web"));
        Kit.assertPasses(kit);
    }

    @Test
    void twoFixturesAndOrpcShareOneRedis() throws Exception {
        ProcessBuilder kit = Kit.groups("redis");
        kit.environment().put("REDIS_SERVER", RedisProgram.path());
        Kit.assertPasses(kit);
    }
}
