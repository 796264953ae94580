package dev.weft.suite;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the threads and temporary files of Weft that have appeared since it was made. */
final class Leftovers {
    private final Path folder;
    private final Set<String> earlier;

    Leftovers(Path folder) {
        this.folder = folder;
        this.earlier = all().stream().map(Leftovers::identity).collect(Collectors.toSet());
    }

    List<String> find() {
        return all().stream()
                .filter(found -> !earlier.contains(identity(found)))
                .toList();
    }

    private static String identity(String found) {
        return found.split(" ", 2)[0];
    }

    private List<String> all() {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return Stream.concat(files.map(Path::toString).filter(name -> name.endsWith(".upload")), threads())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only a dump shows virtual threads. The sweeper is one thread for the whole JVM, and ends by itself later. */
    private Stream<String> threads() throws IOException {
        Path dump = folder.resolve("threads.txt");
        Files.deleteIfExists(dump);
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .dumpThreads(dump.toString(), HotSpotDiagnosticMXBean.ThreadDumpFormat.TEXT_PLAIN);
        return Stream.of(Files.readString(dump).split("\\R(?=#)"))
                .filter(thread -> thread.contains("dev.weft.") && !thread.contains("\"weft-sweeper\""));
    }
}
