package dev.weft.conformance;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The real oRPC clients call the fixture on the hosts other than Helidon. */
@Timeout(300)
class HostsIT {
    private static final String GROUPS = "rpc,files,streams,rest,plugins";

    @Test
    void theKitPassesOnTheJdksServer() throws Exception {
        Kit.assertPasses(Kit.groups(GROUPS, "--host", "jdk"));
    }

    @Test
    void theKitPassesOnTomcat() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Kit.assertPasses(Kit.command(List.of(
                "--groups",
                GROUPS,
                "--",
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ServletMain.class.getName(),
                "--host",
                "servlet")));
    }
}
