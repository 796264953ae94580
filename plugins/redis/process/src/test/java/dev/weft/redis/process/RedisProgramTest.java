package dev.weft.redis.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class RedisProgramTest {
    @TempDir
    Path folder;

    @Test
    void theVariableWinsOverThePathWhereOldOnesArePassedOver() throws IOException {
        Path old = program("6.0.16");
        Path recent = program("6.2.0");
        Path named = program("10.0.0");
        String path = folder + ":" + old.getParent() + ":" + recent.getParent();

        assertEquals(
                Optional.of(named.toString()),
                RedisProgram.installed(Map.of("PATH", path, "REDIS_SERVER", named.toString())));
        assertEquals(Optional.of(recent.toString()), RedisProgram.installed(Map.of("PATH", path)));
        assertEquals(
                Optional.empty(),
                RedisProgram.installed(Map.of("PATH", old.getParent().toString())));
    }

    @Test
    void aVariableThatNamesNoRedisIsNotPassedOver() {
        var environment = Map.of("REDIS_SERVER", folder.resolve("missing").toString());

        assertTrue(assertThrows(IllegalStateException.class, () -> RedisProgram.installed(environment))
                .getMessage()
                .endsWith("missing"));
    }

    private Path program(String version) throws IOException {
        Path file = Files.createDirectory(folder.resolve(version)).resolve("redis-server");
        Files.writeString(file, "#!/bin/sh\necho 'Redis server v=" + version + " bits=64'\n");
        assertTrue(file.toFile().setExecutable(true));
        return file;
    }
}
