package dev.weft.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;

/** The checkout that these tests look at. */
final class Project {
    static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();

    /** What a process printed, and how it ended. */
    record Run(int exitCode, String output) {}

    private Project() {}

    /** Returns the folders of the modules whose jars are published. */
    static List<Path> published() {
        return inPom(ROOT, "/project/modules/module").stream()
                .map(ROOT::resolve)
                .filter(module -> inPom(module, "/project/packaging[.='pom'] | /project/properties/maven.deploy.skip")
                        .isEmpty())
                .toList();
    }

    static List<String> inPom(Path module, String xpath) {
        try {
            var pom = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(module.resolve("pom.xml").toFile());
            var nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, pom, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot read the POM of " + module, e);
        }
    }

    static Run run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(ROOT.toFile())
                .redirectErrorStream(true)
                .start();
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Run(process.waitFor(), output);
        } finally {
            process.destroy();
        }
    }
}
