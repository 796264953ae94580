package dev.weft.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Posts one JSON body over 32 connections with {@code wrk}. Any failed request fails the run. */
record Wrk(String path, String body) implements Sample.Load {
    private static final Path SCRIPT = Path.of("src/main/resources/dev/weft/benchmarks/post.lua");

    /** Returns the load of one of the fixture's {@code bench} calls. */
    static Wrk rpc(String call) {
        try {
            return new Wrk(
                    "/rpc/bench/" + call,
                    Files.readString(Server.KIT.resolve("bench/" + call + ".json"))
                            .strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Sample run(Server server, int seconds) throws IOException, InterruptedException {
        var command = new ProcessBuilder(
                "taskset",
                "-c",
                "1",
                "wrk",
                "-t1",
                "-c32",
                "-d" + seconds,
                "--timeout",
                "30",
                "-s",
                SCRIPT.toString(),
                server.uri(path).toString());
        command.environment().put("BODY", body);
        String output = Server.output(command);
        long[] result = Stream.of(output.substring(output.lastIndexOf("result ") + 7)
                        .strip()
                        .split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
        if (result[3] > 0) {
            throw new IOException(server.name() + " failed " + result[3] + " requests:\n" + output);
        }
        return new Sample(result[0] * 1e6 / result[1], result[2] / 1e3);
    }

    /** Fails unless all servers give the same JSON. */
    void compare(List<Server> servers) throws IOException, InterruptedException {
        Object expected = JacksonServer.JSON.readTree(servers.getFirst().post(path, body));
        for (Server server : servers) {
            String answer = server.post(path, body);
            if (!expected.equals(JacksonServer.JSON.readTree(answer))) {
                throw new IOException(server.name() + " answers " + path + " differently: " + answer);
            }
        }
    }
}
