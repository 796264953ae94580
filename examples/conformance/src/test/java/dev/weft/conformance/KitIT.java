package dev.weft.conformance;

import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real oRPC clients call the packaged fixture. */
@Timeout(300)
class KitIT {
    @ParameterizedTest
    @ValueSource(strings = {"rpc", "files", "streams", "websocket"})
    void theGroupPasses(String group) throws Exception {
        Kit.assertPasses(Kit.groups(group));
    }
}
